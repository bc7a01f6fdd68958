#include <catch2/catch.hpp>

#include "models/cp/cp_module.hpp"
#include "models/dphy/transmitter_module.hpp"
#include "models/pixel_port/input_module.hpp"
#include "models/pixel_port/output_module.hpp"
#include "models/txa/txa_module.hpp"
#include "stimuli/pixel/source_module.hpp"
#include "testbenches/bt656/wires_module.hpp"
#include "testbenches/csi2/wires_module.hpp"
#include "tests/models/pixel_port/rig.hpp"
#include "tests/testbenches/video/capture_module.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr Time module_run = microseconds(2400);

struct InputBench : sc_core::sc_module {
  PixelSourceModule source;
  Bt656Wires wires{"wires"};
  PixelInputModule input{"input"};
  TxaModule txa{"txa"};
  DphyTransmitterModule phy{"phy", Corner::typ, Txa::data_lanes};
  Csi2Wires lanes{"lanes", 4, "A"};
  Csi2ReceiverModule receiver{"receiver", {4, 0, {}}};
  CaptureModule sink{"sink", receiver};

  InputBench(const sc_core::sc_module_name& name, const PixelSource& pixels,
             const Adv7480Settings& settings, Level level)
      : sc_module(name), source("source", pixels) {
    wires.connect(source.out, input.in, level);
    input.lines(txa.video);
    txa.packets(phy.packets);
    txa.phy_settings(phy.settings);
    lanes.connect(phy.out, receiver.in, Level::tlm);
    input.settings->put({0, settings});
    txa.settings->put({0, settings});
  }
};

struct OutputBench : BlockModule {
  Schedule<hdmi::Line> lines;
  CpModule cp{"cp"};
  PixelOutputModule output{"output", Corner::min};
  Bt656Wires wires{"wires"};
  Bt656ReceiverModule receiver{"receiver"};
  CaptureModule sink{"sink", receiver};

  OutputBench(const sc_core::sc_module_name& name, const PixelRig& rig,
              const Adv7480Settings& settings, Level level)
      : BlockModule(name), lines(rig.hdmi_lines) {
    cp.pixel_lines(output.video);
    wires.connect(output.out, receiver.in, level);
    cp.settings->put({0, settings});
    output.settings->put({0, settings});
  }

  Time step(Time time) override {
    while (lines.next_due() <= time) cp.video->put(lines.pop().value);
    return lines.next_due();
  }
};

}  // namespace

TEST_CASE("the pixel input's modules give the plain blocks' frames and times, at every level") {
  const Adv7480Settings settings = after_script("pixel-in-ddr");
  const PixelSource source = noise_source({small_mode(), true, false, false, Corner::min});
  InputBench tlm("tlm", source, settings, Level::tlm);
  InputBench word("word", source, settings, Level::word);
  InputBench pins("pins", source, settings, Level::pins);
  run_until(module_run);

  PixelRig plain(settings);
  plain.plug(source);
  REQUIRE(plain.run_until(module_run).csi.frames.size() >= 2);
  for (InputBench* bench : {&tlm, &word, &pins}) {
    CHECK(bench->sink.capture.log == plain.csi.log);
    CHECK(bench->input.locked());
    CHECK(bench->input.diagnose().empty());
    CHECK(bench->input.findings().all().empty());
  }
}

TEST_CASE("the pixel output's modules give the plain blocks' frames and times, at every level") {
  const Adv7480Settings settings =
      after_script("hdmi-pixel-out", {{adv7480::io::CP_FREE_RUN_EN, 0}});
  PixelRig plain(settings);
  plain.play(noise_video(small_mode(false, 74'250'000), 3));
  const OutputBench tlm("tlm", plain, settings, Level::tlm);
  const OutputBench word("word", plain, settings, Level::word);
  const OutputBench pins("pins", plain, settings, Level::pins);
  run_until(module_run);

  REQUIRE(plain.run_until(module_run).port.frames.size() == 3);
  for (const OutputBench* bench : {&tlm, &word, &pins}) {
    CHECK(bench->sink.capture.log == plain.port.log);
  }
}
