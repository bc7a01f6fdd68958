advsim_folder(USES models/adv7480/registers models/common/host_port models/core models/core/dsp
                   models/protocols/hdcp models/protocols/hdmi models/protocols/i2c)
