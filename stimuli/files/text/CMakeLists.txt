advsim_folder(USES models/core LINKS Boost::headers)
