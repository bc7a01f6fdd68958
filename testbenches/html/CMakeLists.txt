advsim_folder(USES models/base models/power testbenches/coverage LINKS PNG::PNG)
