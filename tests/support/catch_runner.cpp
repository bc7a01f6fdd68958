#include "tests/support/catch_runner.hpp"

#include "tests/support/files.hpp"

#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

namespace advsim::test {

// Catch2 returns the number of failures, which could pass for CTest's skip code.
int run_catch(int argc, char** argv) {
  const int result = Catch::Session().run(argc, argv);
  return result == skip_status ? 1 : result;
}

}  // namespace advsim::test
