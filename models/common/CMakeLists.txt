advsim_folder(USES models/common/parts models/common/power models/core models/protocols/csi2)
