advsim_folder(USES models/adv728x/registers models/core models/core/dsp)
