advsim_folder(USES models/base LINKS Boost::headers)
