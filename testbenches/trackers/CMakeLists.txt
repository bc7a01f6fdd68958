advsim_folder(USES models/audio models/base models/bt656 models/cbus models/cec models/csi2
                   models/dphy models/hdmi models/i2c models/spi stimuli/i2c testbenches/i2c_log)
