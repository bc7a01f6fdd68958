advsim_folder(USES models/base models/chips models/dsp models/parts stimuli/analog stimuli/edid
                   stimuli/encoder stimuli/hdmi stimuli/picture stimuli/script testbenches/board
              LINKS Boost::program_options)
