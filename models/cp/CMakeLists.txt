advsim_folder(USES models/adv7480 models/base models/dsp models/hdmi)
