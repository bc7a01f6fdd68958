#include <catch2/catch.hpp>

#include "advsim/models/adv7480/cp/cp_module.hpp"
#include "advsim/models/adv7480/pixel_port/input_module.hpp"
#include "advsim/models/adv7480/pixel_port/output_module.hpp"
#include "advsim/models/adv7480/txa/txa_module.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/stimuli/pixel/source_module.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"
#include "tests/models/adv7480/pixel_port/rig.hpp"
#include "tests/testbenches/receivers/video/capture_module.hpp"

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

  OutputBench(const sc_core::sc_module_name& name, Schedule<hdmi::Line> input,
              const Adv7480Settings& settings, Level level)
      : BlockModule(name), lines(std::move(input)) {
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

/// What the TMDS receiver hands to the CP, for the frames that a rig has played.
Schedule<hdmi::Line> noise_lines(const PixelRig& rig, const hdmi::Mode& mode, int frames) {
  const Bytes uyvy = noise_uyvy(mode);
  Video video;
  video.mode = mode;
  video.frames = frames;
  video.pixels.encoding = hdmi::Encoding::ycbcr422;
  video.paint = [&](int x, int row) {
    const int first = 2 * (row * mode.width() + x);
    return Pixel{uyvy[first], uyvy[first + 1], 0};
  };
  Schedule<hdmi::Line> lines;
  for (hdmi::Line& line : video.lines()) {
    line.start = rig.played_lines.at(lines.size());
    line.end = rig.played_lines.at(lines.size() + 1);
    const Time due = line.end + hdmi::receiver_latency;
    lines.push(due, std::move(line));
  }
  return lines;
}

}  // namespace

TEST_CASE("the pixel input's modules give the plain chip's frames and times, at every level") {
  const Adv7480Settings settings = after_script("pixel-in-ddr");
  PixelSource source = noise_source({small_mode(), true, false, false, Corner::min});
  InputBench tlm("tlm", source, settings, Level::tlm);
  InputBench word("word", source, settings, Level::word);
  InputBench pins("pins", source, settings, Level::pins);
  run_until(module_run);

  PixelRig plain("pixel-in-ddr");
  // A bench's lanes start with its source, so the chip gets only the lines that find those ready.
  source.port().watch(Level::tlm);
  source.advance_to(module_run);
  source.port().lines.drain([&](const Bt656Line& line) {
    if (line.clock.start + PixelInput::latency >= lanes_ready) plain.send(line);
  });
  REQUIRE(plain.run_until(module_run).csi.frames.size() >= 2);
  for (InputBench* bench : {&tlm, &word, &pins}) {
    CHECK(bench->sink.capture.log == plain.csi.log);
    CHECK(bench->input.block().locked());
    CHECK(bench->input.block().diagnose(bench->input.now()).empty());
    CHECK(bench->input.findings().all().empty());
  }
}

TEST_CASE("the pixel output's modules give the plain chip's frames and times, at every level") {
  const Writes writes{{adv7480::io::CP_FREE_RUN_EN, 0}};
  const hdmi::Mode mode = small_mode(false, 74'250'000);
  PixelRig plain("hdmi-pixel-out", writes);
  plain.play(noise_hdmi(mode), 3);
  REQUIRE(plain.port.frames.size() == 3);

  const Adv7480Settings settings = after_script("hdmi-pixel-out", writes);
  const Schedule<hdmi::Line> lines = noise_lines(plain, mode, 3);
  const OutputBench tlm("tlm", lines, settings, Level::tlm);
  const OutputBench word("word", lines, settings, Level::word);
  const OutputBench pins("pins", lines, settings, Level::pins);
  run_until(plain.played_lines.back() + milliseconds(1));
  for (const OutputBench* bench : {&tlm, &word, &pins}) {
    CHECK(bench->sink.capture.log == plain.port.log);
  }
}
