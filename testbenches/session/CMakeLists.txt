advsim_folder(USES models/base models/common models/parts testbenches/board testbenches/coverage
                   testbenches/i2s testbenches/options testbenches/results testbenches/trackers
                   testbenches/video)
