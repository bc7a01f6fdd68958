// The same inputs give the same bytes and times, however they are delivered or computed.

#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"
#include "tests/models/adv728x/prelude.hpp"

namespace {

using Outcome = std::vector<std::pair<Time, Bytes>>;

Outcome outcome_at(Adv728xBoard& board, Time end) {
  board.run_until(end);
  Outcome outcome;
  for (Frame& frame : board.frames.take_all())
    outcome.emplace_back(frame.time, std::move(frame.data));
  outcome.emplace_back(end, read_user(board, 0x00, 256));
  REQUIRE(outcome.size() >= 2);
  return outcome;
}

}  // namespace

TEST_CASE("ADV728x: every SIMD target gives the same frames") {
  const std::string standard = GENERATE("pal", "ntsc", "secam");
  std::vector<Outcome> outcomes;
  for (const std::string& target : dsp::simd_targets()) {
    dsp::use_simd_target(target);
    Adv728xSetup setup;
    setup.plug(AnalogSource("pattern:smpte",
                            {{}, false, encoder_settings(standard, "noise=15mV,jitter=0.2us")}),
               1);
    setup.scripts = plan_scripts(setup.part, {"cvbs-i2p"});
    Adv728xBoard board(std::move(setup));
    outcomes.push_back(outcome_at(board, milliseconds(85)));
    CAPTURE(standard, target);
    CHECK((outcomes.back() == outcomes[0]));
  }
}

TEST_CASE("ADV728x: random cuts of the input change nothing, and the seed does") {
  const EncoderSettings settings = encoder_settings("pal", "hum=20mV");
  Adv728xBoard whole = pattern_board("zoneplate", settings);
  const Outcome reference = outcome_at(whole, milliseconds(125));

  Adv728xBoard cut = pattern_board("zoneplate", settings);
  for (std::uint64_t step = 0; cut.now() < milliseconds(124); ++step) {
    cut.source().set_run_length(1 + static_cast<std::int64_t>(keyed_random(3, step) % 1728));
    cut.run_for(microseconds(1) * static_cast<Time>(keyed_random(4, step) % 200));
  }
  CHECK((outcome_at(cut, milliseconds(125)) == reference));

  Adv728xSetup setup =
      board_for(Part::adv7281, AnalogSource("pattern:zoneplate", {{}, false, settings}), settings);
  setup.chip.seed = 2;
  Adv728xBoard reseeded(std::move(setup));
  CHECK((outcome_at(reseeded, milliseconds(125)) != reference));
}

TEST_CASE("ADV728x: a copy continues exactly as its original") {
  Adv728xBoard original =
      pattern_board("moving", encoder_settings("ntsc", "noise=5mV"), Part::adv7282a_m);
  original.run_until(microseconds(70'123));
  Adv728xBoard copy = original;
  const Outcome first = outcome_at(original, milliseconds(150));
  CHECK((outcome_at(copy, milliseconds(150)) == first));
}

TEST_CASE("ADV728x: the chip is silent until woken, and recovers from power-down and reset") {
  const Part part = GENERATE(Part::adv7282a, Part::adv7282a_m);
  Adv728xSetup setup;
  setup.part = part;
  setup.plug(AnalogSource("pattern:bars"), 1);
  CHECK_THROWS_AS(setup.plug(AnalogSource("pattern:bars"), 1), InputError);
  CHECK_THROWS_AS(setup.plug(AnalogSource("pattern:bars"), 7), InputError);
  CHECK_FALSE(Adv728xBoard(setup).next_frame());

  const TempDir folder;
  const std::string upsets = folder.write(
      "upsets",
      "delay 107.3\n40 0F 20\ndelay 0.05\n40 0F 00\ndelay 71\npin PWRDWN 0\ndelay 3\npin PWRDWN 1\n"
      "delay 93\n40 0F 80\ndelay 10\n");
  setup.scripts = plan_scripts(part, {"cvbs", upsets, "cvbs"});
  Adv728xBoard board(std::move(setup));
  CHECK(worst_bar_error(locked_frame(board)) <= 3);
  CHECK(complaints(board.findings).empty());
}
