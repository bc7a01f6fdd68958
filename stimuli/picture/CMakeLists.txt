advsim_folder(USES models/base LINKS PNG::PNG)
