advsim_folder(USES models/core stimuli/files/picture)
