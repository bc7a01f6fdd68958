advsim_folder(USES models/base stimuli/script testbenches/options)
