advsim_folder(USES models/common models/common/parts models/core models/core/dsp stimuli/analog
                   stimuli/analog/encoder stimuli/files/picture stimuli/hdmi stimuli/hdmi/edid
                   stimuli/host/script testbenches/board
              LINKS Boost::program_options)
