advsim_folder(USES models/base models/dsp models/hdmi models/adv7480)
