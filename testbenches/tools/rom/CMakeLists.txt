advsim_folder(USES models/core stimuli/host/script testbenches/board/options)
