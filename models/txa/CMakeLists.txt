advsim_folder(USES models/adv7480 models/base models/cp models/csi2 models/dphy models/dsp)
