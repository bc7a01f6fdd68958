advsim_folder(USES models/adv7480/registers models/common/host_port models/core
                   models/protocols/i2c)
