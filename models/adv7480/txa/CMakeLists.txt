advsim_folder(USES models/adv7480/cp models/adv7480/registers models/core models/core/dsp
                   models/protocols/csi2 models/protocols/dphy)
