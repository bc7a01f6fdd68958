#include <catch2/catch.hpp>

#include "advsim/models/adv728x/chip.hpp"
#include "advsim/models/adv7480/chip.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/analog/source.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "tests/models/adv7480/pixel_port/input_rig.hpp"
#include "tests/models/adv7480/pixel_port/rig.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// An ADV7281 whose pixel port goes to an ADV7480's, with both on one I2C bus.
struct TwoChips {
  AnalogSource camera;
  Adv728x decoder{Part::adv7281};
  Adv7480 bridge;
  ScriptRunner runner{plan()};
  Bt656Receiver receiver;
  Csi2Receiver csi_receiver{{4, 0, {}}};
  Capture direct;
  Capture bridged;
  FindingLog findings;  ///< The ADV7480's.

  explicit TwoChips(const std::string& standard)
      : camera("pattern:bars", {{}, false, settings(standard)}) {
    decoder.pixel_port().watch(Level::tlm);
    bridge.dphy().watch(Level::tlm);
  }

  static EncoderSettings settings(const std::string& standard) {
    EncoderSettings encoder;
    encoder.standard = parse_tv_standard(standard);
    parse_impairments("noise=3", encoder.impairments);
    return encoder;
  }

  static ScriptPlan plan() {
    ScriptPlan both = plan_scripts(Part::adv7281, {"cvbs"});
    const ScriptPlan second = pixel_plan("pixel-in");
    both.scripts.insert(both.scripts.end(), second.scripts.begin(), second.scripts.end());
    both.soft_resets.insert(both.soft_resets.end(), second.soft_resets.begin(),
                            second.soft_resets.end());
    return both;
  }

  void run_until(Time end) {
    for (Time now = 0; now <= end;
         now = std::min({camera.next_event(), decoder.next_event(), csi_receiver.next_event(),
                         bridge.next_event(), runner.next_event(), receiver.next_event()})) {
      decoder.advance_to(now);
      bridge.advance_to(now);
      camera.advance_to(now);
      camera.runs[0].drain([&](const AnalogRun& run) { decoder.put(now, 1, run); });
      if (runner.next_event() <= now) {
        runner.advance_to(now, {&decoder.at(now), &bridge.at(now)});
        decoder.at(now).set_reset(now, runner.pins().reset);
        decoder.at(now).set_pwrdwn(now, runner.pins().pwrdwn);
        bridge.at(now).set_reset(now, runner.pins().reset);
      }
      decoder.pixel_port().lines.drain([&](const Bt656Line& line) {
        receiver.put(line);
        bridge.put(now, line);
      });
      bridge.dphy().events.drain([&](const DphyEvent& event) { csi_receiver.put(event); });
      bridge.findings.drain([&](const Finding& finding) { findings.add(finding); });
      bridged.take(csi_receiver, now);
      direct.take(receiver, now);
    }
  }
};

}  // namespace

TEST_CASE("an ADV7281's picture is the same through an ADV7480's CSI-2 as off its own port") {
  const auto [standard, height] = GENERATE(table<std::string, int>({{"pal", 576}, {"ntsc", 507}}));
  CAPTURE(standard);
  TwoChips chips(standard);
  chips.run_until(milliseconds(300));
  REQUIRE(chips.decoder.control().locked());
  CHECK(chips.bridge.locked());

  const std::vector<Frame>& direct = chips.direct.frames;
  const std::vector<Frame>& bridged = chips.bridged.frames;
  REQUIRE(direct.size() >= 2);
  REQUIRE(bridged.size() >= 2);
  CHECK(direct.back().height == height);
  // The noise makes each frame differ from the one before.
  CHECK((direct.back().data != direct.end()[-2].data));
  CHECK((bridged.back().data == direct.back().data));
  CHECK((bridged.end()[-2].data == direct.end()[-2].data));
  const std::string complaints = complaints_in(chips.findings, chips.bridged.findings);
  // The decoder free-runs at 625 lines until it has found NTSC.
  if (standard == "pal") {
    CHECK(complaints.empty());
  } else {
    REQUIRE(complaints == "PIXEL-IN-RASTER/change");
    CHECK_THAT(chips.findings.all().at(0).message,
               Catch::Contains("in 1716; the one before had 1440 in 1728"));
  }
}

TEST_CASE("the input takes the ADV728x's port alike at every level, at 27 and at 13.5 MHz") {
  const bool half_rate = GENERATE(false, true);
  const auto run = [&](Level level, Corner corner, bool inverted) {
    InputRig rig(after_script(half_rate ? "pixel-in-ddr" : "pixel-in"));
    Bt656Port port(corner);
    port.watch(level);
    port.put({1, Bt656Settings{true, true, true, inverted, half_rate}});
    const Time period = 9'481'481;
    for (int i = 0; i < 16 * 17; ++i) {
      VideoLine line;
      line.clock = {(i + 1) * period, (i + 2) * period, 256};
      line.blanking = i % 16 < 8;
      for (int x = 0; x < 128; ++x) line.active.push_back(1 + noise(x, i)[0] % 254);
      port.put(line);
    }
    for (Time now = 0; now < milliseconds(3);
         now = std::min(port.next_event(), rig.input.next_event())) {
      port.advance_to(now);
      rig.take(port, now);
    }
    return std::tuple(rig.complaints(), rig.frames, rig.log);
  };
  const auto tlm = run(Level::tlm, Corner::typ, false);
  CHECK(std::get<int>(tlm) >= 2);
  CHECK(run(Level::word, Corner::typ, false) == tlm);
  CHECK(run(Level::pins, Corner::min, false) == tlm);
  CHECK(run(Level::pins, Corner::max, false) == tlm);

  // With LLC inverted, the full-rate data change on the edge that latches them.
  CHECK(run(Level::word, Corner::typ, true) == run(Level::tlm, Corner::typ, true));
  CHECK(std::get<std::string>(run(Level::pins, Corner::min, true)) ==
        (half_rate ? "" : "PIXEL-IN-TIMING/t23"));
}
