advsim_folder(USES models/core models/protocols/bt656 models/protocols/cec models/protocols/csi2
                   models/protocols/dphy models/protocols/hdmi models/protocols/i2c
                   models/protocols/i2s models/protocols/mhl/cbus models/protocols/spi
                   stimuli/host/i2c testbenches/monitors/i2c_log)
