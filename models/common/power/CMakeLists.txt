advsim_folder(USES models/core models/common/host_port models/common/parts)
