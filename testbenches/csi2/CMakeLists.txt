advsim_folder(USES models/base models/csi2 models/dphy testbenches/video)
