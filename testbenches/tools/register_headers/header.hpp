#pragma once

#include <string>

namespace advsim {

/// The text of a chip's C register header, which docs/c-api.md explains. Throws InputError for an
/// unknown chip.
std::string c_register_header(const std::string& chip);

}  // namespace advsim
