#pragma once

#include <string>

#include "testbenches/options/arguments.hpp"

namespace advsim::uml {

/// Those of `advsim run` that describe a source, and --chip.
command::po::options_description source_options();

command::po::options_description linux_options();
std::string linux_help();

}  // namespace advsim::uml
