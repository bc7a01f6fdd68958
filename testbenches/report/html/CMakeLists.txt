advsim_folder(USES models/core models/common/power testbenches/monitors/coverage LINKS PNG::PNG)
