advsim_folder(USES models/audio models/base
              LINKS PkgConfig::SndFile)
