advsim_folder(USES models/core models/core/dsp)
