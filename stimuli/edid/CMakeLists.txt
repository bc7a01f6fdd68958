advsim_folder(USES models/base models/hdmi stimuli/script)
