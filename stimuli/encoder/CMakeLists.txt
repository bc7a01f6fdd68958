advsim_folder(USES models/base stimuli/picture)
