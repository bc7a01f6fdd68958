advsim_folder(USES models/core models/protocols/hdcp models/protocols/hdmi stimuli/analog
                   stimuli/files/picture stimuli/hdmi/edid stimuli/hdmi/hdcp stimuli/hdmi/tmds
                   stimuli/host/i2c stimuli/host/script
              LINKS PkgConfig::SndFile)
