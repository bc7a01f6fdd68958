#pragma once

#include <ctime>
#include <string>
#include <string_view>

#include "advsim/testbenches/frontends/regress/record.hpp"

namespace advsim::regress {

/// One <testsuite>, as Jenkins and GitLab read it.
std::string to_junit(const Record& record, std::time_t began);

/// Fit for XML and for a terminal: U+FFFD stands for each byte that is not UTF-8, and for each
/// control character but tab and line feed.
std::string printable(std::string_view bytes);

}  // namespace advsim::regress
