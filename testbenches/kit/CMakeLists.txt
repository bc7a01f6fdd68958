advsim_folder(USES models/base models/chips stimuli/picture testbenches/board testbenches/i2s
                   testbenches/options testbenches/session testbenches/video)
