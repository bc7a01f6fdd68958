advsim_folder(USES models/adv7480/control models/adv7480/cp models/adv7480/registers models/core
                   models/protocols/bt656)
