advsim_folder(USES models/base models/hdcp models/hdmi stimuli/analog stimuli/edid stimuli/hdcp
                   stimuli/i2c stimuli/picture stimuli/script stimuli/tmds
              LINKS PkgConfig::SndFile)
