advsim_folder(USES models/base models/parts stimuli/encoder testbenches/board testbenches/options
                   testbenches/session testbenches/video)
