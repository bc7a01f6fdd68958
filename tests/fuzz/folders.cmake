# The fuzzers, and the folders that each one links.
set(fuzzers text files tmds cbus i2c csi2)
set(text_folders stimuli/text testbenches/options testbenches/scenario)
set(files_folders stimuli/hdmi)
set(tmds_folders models/tmds stimuli/tmds)
set(cbus_folders models/cbus)
set(i2c_folders models/i2c)
set(csi2_folders testbenches/csi2)
