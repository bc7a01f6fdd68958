advsim_folder(USES models/adv728x/afe models/adv728x/control models/adv728x/i2p models/adv728x/sdp
                   models/adv728x/vdp models/common models/common/parts models/common/power
                   models/core models/protocols/bt656 models/protocols/csi2 models/protocols/dphy
                   models/protocols/i2c)
