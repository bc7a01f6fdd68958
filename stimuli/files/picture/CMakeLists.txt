advsim_folder(USES models/core LINKS PNG::PNG)
