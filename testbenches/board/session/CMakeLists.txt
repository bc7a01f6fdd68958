advsim_folder(USES models/common models/common/host_port models/common/parts models/core
                   testbenches/board testbenches/board/options testbenches/monitors/coverage
                   testbenches/monitors/trackers testbenches/receivers/i2s
                   testbenches/receivers/video testbenches/report)
