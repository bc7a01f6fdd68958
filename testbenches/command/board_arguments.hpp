#pragma once

#include "testbenches/board/adv728x_setup.hpp"
#include "testbenches/board/adv7480_setup.hpp"
#include "testbenches/command/arguments.hpp"

// From a command line to a board, with its sources open and its scripts read.

namespace advsim::command {

Adv728xSetup read_adv728x_board(const Arguments& arguments, Part part);
Adv7480Setup read_adv7480_board(const Arguments& arguments);

/// From the options of hdmi_signal_options().
HdmiSourceOptions read_hdmi_signal(const Arguments& arguments);

}  // namespace advsim::command
