advsim_folder(USES models/adv728x/afe models/adv728x/registers models/adv728x/sdp
                   models/common/host_port models/common/parts models/core models/protocols/bt656
                   models/protocols/csi2 models/protocols/dphy models/protocols/i2c)
