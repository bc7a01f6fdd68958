advsim_folder(USES models/adv728x models/afe models/base models/bt656 models/control models/csi2
                   models/dphy models/i2c models/i2p models/sdp models/vdp)
