advsim_folder(USES models/core models/protocols/bt656 models/protocols/dphy models/core/dsp)
