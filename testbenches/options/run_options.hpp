#pragma once

#include <string>
#include <vector>

#include "testbenches/options/arguments.hpp"

namespace advsim::command {

po::options_description run_options();
std::string run_help();

/// What the built-in HDMI source sends: shared by `run` and `tmds`.
po::options_description hdmi_signal_options();

/// The options that only one family takes.
std::vector<std::string> adv728x_option_names();
std::vector<std::string> adv7480_option_names();
/// Those, besides the levels, that a board without a kernel cannot serve.
std::vector<std::string> systemc_option_names();

}  // namespace advsim::command
