#pragma once

#include <string>

#include "models/base/time.hpp"

namespace advsim {

/// Reads "200ms" or "1.5 s". Throws an InputError that starts with `what`.
Time read_time_text(const std::string& what, const std::string& text);

}  // namespace advsim
