advsim_folder(USES models/adv728x models/afe models/base models/dsp)
