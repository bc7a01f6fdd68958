advsim_folder(USES models/adv7480/registers models/core models/protocols/cec)
