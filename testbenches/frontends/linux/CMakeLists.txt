advsim_folder(USES models/common/parts models/core stimuli/analog/encoder testbenches/board
                   testbenches/board/options testbenches/board/session testbenches/receivers/video)
