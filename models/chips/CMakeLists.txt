advsim_folder(USES models/adv7480 models/adv7480_control models/afe models/audio models/base
                   models/bt656 models/cec models/common models/control models/cp models/csi2
                   models/dphy models/hdcp models/hdmi models/i2c models/i2p models/mhl
                   models/parts models/pixel_port models/power models/sdp models/spi models/tmds
                   models/txa models/vdp)
