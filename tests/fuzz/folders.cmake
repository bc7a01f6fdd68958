# The fuzzers, and the folders that each one links.
set(fuzzers text files tmds cbus i2c csi2)
set(text_folders stimuli/files/text testbenches/board/options testbenches/frontends/regress/scenario)
set(files_folders stimuli/hdmi)
set(tmds_folders models/adv7480/tmds stimuli/hdmi/tmds)
set(cbus_folders models/protocols/mhl/cbus)
set(i2c_folders models/protocols/i2c)
set(csi2_folders testbenches/receivers/csi2)
