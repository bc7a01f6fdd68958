advsim_folder(USES models/adv728x models/base models/dsp)
