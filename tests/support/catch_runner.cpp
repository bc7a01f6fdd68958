#include "tests/support/catch_runner.hpp"

#include "tests/support/files.hpp"

#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

namespace advsim::test {

// Catch2 returns the number of failures, which could pass for CTest's skip code.
int run_catch(int argc, char** argv) {
  Catch::Session session;
  // Or a case whose name CTest cannot pass on, such as one with a semicolon, would pass unrun.
  session.configData().warnings = Catch::WarnAbout::NoTests;
  const int result = session.run(argc, argv);
  return result == skip_status ? 1 : result;
}

}  // namespace advsim::test
