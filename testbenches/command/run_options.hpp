#pragma once

#include <string>

#include "testbenches/command/arguments.hpp"

namespace advsim::command {

po::options_description run_options();
std::string run_help();

}  // namespace advsim::command
