advsim_folder(USES models/base models/mpu models/parts)
