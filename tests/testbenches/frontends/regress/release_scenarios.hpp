#pragma once

#include <string>

namespace advsim::test {

/// The folder of scenarios as the first release took them.
std::string release_scenarios();

}  // namespace advsim::test
