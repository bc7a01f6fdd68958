#pragma once

#include <boost/program_options.hpp>
#include <string>
#include <vector>

#include "models/adv728x/parts.hpp"

// What the subcommands share in reading their arguments. Every fault is an InputError.

namespace advsim::command {

namespace po = boost::program_options;

po::variables_map parse_arguments(const std::vector<std::string>& arguments,
                                  const po::options_description& options);

/// Adds --chip and --help.
void add_common_options(po::options_description& options);
Part chip_argument(const po::variables_map& values);

std::string help_text(const std::string& usage, const po::options_description& options);

}  // namespace advsim::command
