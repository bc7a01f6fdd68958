advsim_folder(USES models/core)
