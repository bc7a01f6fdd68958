advsim_folder(USES models/core models/protocols/csi2 models/protocols/dphy
                   testbenches/receivers/video)
