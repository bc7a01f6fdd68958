advsim_folder()
