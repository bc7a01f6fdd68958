advsim_folder(USES models/adv7480 models/adv7480_control models/base models/bt656 models/cp)
