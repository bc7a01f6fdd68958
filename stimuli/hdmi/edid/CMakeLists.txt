advsim_folder(USES models/core models/protocols/hdmi stimuli/host/script)
