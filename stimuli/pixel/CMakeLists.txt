advsim_folder(USES models/base models/bt656 models/hdmi stimuli/picture)
