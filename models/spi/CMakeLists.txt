advsim_folder(USES models/base models/adv7480)
