advsim_folder(USES models/core models/protocols/bt656 testbenches/receivers/video)
