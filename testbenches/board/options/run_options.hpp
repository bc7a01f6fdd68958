#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/board/options/arguments.hpp"
#include "advsim/testbenches/board/options/option_table.hpp"

// The option table as Boost's parser takes it, and as people read it.

namespace advsim::command {

/// Every row, so that one which a front end does not take can be refused with its reason.
const po::options_description& known_options();
po::options_description run_options();
/// What the built-in HDMI source sends: shared by `run` and `tmds`.
po::options_description hdmi_signal_options();

/// `usage`, and the options that the front end takes.
std::string options_help(FrontEnd front_end, const std::string& usage);
std::string run_help();
/// docs/options.md.
std::string options_page();

/// The options that only one family takes.
std::vector<std::string> adv728x_option_names();
std::vector<std::string> adv7480_option_names();
/// Those of `run` that a board without a kernel cannot serve.
std::vector<std::string> systemc_option_names();

}  // namespace advsim::command
