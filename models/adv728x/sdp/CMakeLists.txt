advsim_folder(USES models/adv728x/registers models/adv728x/afe models/core models/core/dsp)
