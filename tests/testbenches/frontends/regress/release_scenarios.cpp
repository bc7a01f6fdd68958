#include "tests/testbenches/frontends/regress/release_scenarios.hpp"

namespace advsim::test {

std::string release_scenarios() { return TEST_FOLDER "/version_1"; }

}  // namespace advsim::test
