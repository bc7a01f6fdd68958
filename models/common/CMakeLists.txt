advsim_folder(USES models/common/parts models/common/power models/core models/protocols/bt656
                   models/protocols/csi2 models/protocols/dphy models/protocols/hdmi
                   models/protocols/i2s models/protocols/mhl)
