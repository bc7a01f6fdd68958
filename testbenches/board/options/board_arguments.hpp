#pragma once

#include "advsim/testbenches/board/options/arguments.hpp"
#include "advsim/testbenches/board/setup.hpp"

// From a command line to a board, with its sources open and its scripts read.

namespace advsim::command {

/// For where the options are silent.
struct HostDefaults {
  bool builtin_script = true;  ///< One that suits the input runs.
  bool alsb_low = false;       ///< Otherwise ALSB suits the first script.
};

/// For whichever chip --chip names.
BoardSetup read_board(const Arguments& arguments, HostDefaults defaults = {});
/// The name that --chip gives it.
std::string chip_name(const BoardSetup& setup);

Adv728xSetup read_adv728x_board(const Arguments& arguments, Part part, HostDefaults defaults = {});
Adv7480Setup read_adv7480_board(const Arguments& arguments, HostDefaults defaults = {});

/// From the options of hdmi_signal_options().
HdmiSourceOptions read_hdmi_signal(const Arguments& arguments);

}  // namespace advsim::command
