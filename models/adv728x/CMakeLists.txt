advsim_folder(USES models/base models/parts)
