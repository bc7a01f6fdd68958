#pragma once

#include <string>
#include <string_view>

#include "testbenches/options/run_request.hpp"

namespace advsim {

/// Reads a Harness's options. Throws InputError for any that would have no effect.
command::RunRequest read_harness_request(std::string_view chip, const std::string& options,
                                         bool has_host);

}  // namespace advsim
