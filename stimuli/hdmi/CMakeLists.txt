advsim_folder(USES models/base models/hdmi models/i2c stimuli/analog stimuli/edid stimuli/i2c
                   stimuli/picture stimuli/script stimuli/tmds
              LINKS PkgConfig::SndFile)
