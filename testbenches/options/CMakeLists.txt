advsim_folder(USES models/adv728x models/base models/chips models/dsp stimuli/analog stimuli/edid
                   stimuli/encoder stimuli/hdmi stimuli/picture stimuli/script
                   testbenches/board testbenches/coverage
              LINKS Boost::program_options)
