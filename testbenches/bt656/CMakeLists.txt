advsim_folder(USES models/base models/bt656 testbenches/video)
