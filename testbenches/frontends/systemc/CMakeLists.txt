advsim_folder(USES models/adv728x models/adv7480 models/core stimuli/files/picture
                   testbenches/board testbenches/board/options testbenches/board/session
                   testbenches/receivers/i2s testbenches/receivers/video)
