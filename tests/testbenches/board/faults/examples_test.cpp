#include <catch2/catch.hpp>

#include "tests/support/files.hpp"

using namespace advsim::test;
using Catch::Contains;

TEST_CASE(
    "Example: a receiver armed after the clock lane has gone to HS gets nothing until cured") {
  const CommandResult result = run_command({LATE_RECEIVER_EXAMPLE});
  CHECK(result.status == 0);
  CHECK_THAT(result.output, Contains("DPHY-CLOCK-START"));
  CHECK_THAT(result.output, Contains("the decoder is locked, and 0 frames came"));
  CHECK_THAT(result.output, Contains("88 00 80"));
  CHECK_THAT(result.output, Contains("Cured: 3 frames"));
}

TEST_CASE("Example: a receiver sized for 480 NTSC lines rolls, and one sized for 507 does not") {
  const CommandResult result = run_command({NTSC_LINES_EXAMPLE});
  CHECK(result.status == 0);
  // The encoder's row 100 is on line 23 + 50, which is row 2 * (73 - 10) of the 507.
  CHECK_THAT(result.output, Contains("0 cropped, the stripe is on rows 126 153 180 207\n"));
  CHECK_THAT(result.output, Contains("capture all 507 lines, and crop the first 26"));
  CHECK_THAT(result.output, Contains("26 cropped, the stripe is on rows 100 100 100 100\n"));
}
