advsim_folder(USES models/base)
