advsim_folder(USES models/audio models/base testbenches/video LINKS PkgConfig::SndFile)
