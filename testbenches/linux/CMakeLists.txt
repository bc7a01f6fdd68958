advsim_folder(USES models/base models/dsp stimuli/encoder testbenches/board testbenches/options
                   testbenches/results testbenches/video)
