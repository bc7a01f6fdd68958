#include <algorithm>
#include <catch2/catch.hpp>

#include "tests/models/adv7480/mhl/rig.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {
namespace {

TEST_CASE("the channels of another maker's transmitter are found on the one pair", "[external]") {
  HdmiSourceOptions options;
  options.rate = Clock(25'200'000);
  options.loop = true;
  const CommandResult xz = run_command({"xz", "-dc", external_file("tmds/640x480p60.tmds.xz")});
  REQUIRE(xz.status == 0);
  const TempDir folder;
  const std::string path = folder.write("vga.tmds", xz.output);
  std::vector<std::uint32_t> sent;
  TmdsCapture(path, false).append(sent, 800 * 525);

  MhlSourceOptions late;
  late.lag_bits = GENERATE(10, 20);
  MhlSource source(HdmiSource(path, options), late);
  mhl::PairReceiver receiver;
  receiver.enable(0, true);
  source.advance_to(milliseconds(17));
  source.runs.drain([&](const MhlRun& run) { receiver.put(milliseconds(17), run); });
  std::vector<std::uint32_t> sorted;
  receiver.runs.drain(
      [&](const TmdsRun& run) { sorted.insert(sorted.end(), run.words.begin(), run.words.end()); });

  // Each word ends in the period after its own.
  constexpr int settled = 800 * 4;
  REQUIRE(sorted.size() > sent.size());
  CHECK(std::equal(sent.begin() + settled, sent.end(), sorted.begin() + settled + 1));
}

}  // namespace
}  // namespace advsim::test
