advsim_folder(USES models/core models/common/parts)
