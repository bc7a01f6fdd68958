advsim_folder(USES models/base models/chips stimuli/picture testbenches/board testbenches/coverage
                   testbenches/i2s testbenches/options testbenches/trackers testbenches/video)
