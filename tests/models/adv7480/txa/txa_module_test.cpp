#include "advsim/models/adv7480/txa/txa_module.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/adv7480/cp/cp_module.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"
#include "tests/models/adv7480/txa/rig.hpp"
#include "tests/testbenches/receivers/video/capture_module.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;

namespace {

struct HdmiFeeder : BlockModule {
  Out<hdmi::Line> video{"video"};
  Out<hdmi::Event> events{"events"};
  Schedule<hdmi::Line> lines;
  Schedule<hdmi::Event> changes;

  HdmiFeeder(const sc_core::sc_module_name& name, const VideoJob& job)
      : BlockModule(name), lines(job.lines()), changes(job.events()) {}

  Time step(Time time) override {
    while (lines.next_due() <= time) video.put(lines.pop().value);
    while (changes.next_due() <= time) events.put(changes.pop().value);
    return std::min(lines.next_due(), changes.next_due());
  }
};

struct VideoPath : sc_core::sc_module {
  HdmiFeeder feeder;
  CpModule cp{"cp"};
  TxaModule txa{"txa"};
  DphyTransmitterModule dphy{"dphy", Corner::typ, Txa::data_lanes};
  Csi2Wires wires{"wires", Txa::data_lanes, "A"};
  Csi2ReceiverModule receiver;
  CaptureModule sink{"sink", receiver};
  std::size_t readbacks = 0;
  In<Stamped<Readback>> readback{"readback", [this](const Stamped<Readback>&) { ++readbacks; }};

  VideoPath(const sc_core::sc_module_name& name, const VideoJob& job, Level level)
      : sc_module(name), feeder("feeder", job), receiver("receiver", job.options) {
    feeder.video.bind(cp.video);
    feeder.events.bind(cp.events);
    cp.lines.bind(txa.video);
    cp.readback.bind(readback);
    txa.readback.bind(readback);
    txa.packets.bind(dphy.packets);
    txa.phy_settings.bind(dphy.settings);
    wires.connect(dphy.out, receiver.in, level);
    for (const auto& change : job.settings) {
      cp.settings->put(change);
      txa.settings->put(change);
    }
  }
};

}  // namespace

TEST_CASE("the ADV7480's video modules agree with their blocks at every level") {
  VideoJob job({{txa::NUM_LANES, 2}, {txa::DA0_LANE, 3}, {txa::DA3_LANE, 0}, {txa::CLK_SWAP, 2}});
  job.options.wiring = {{3, 1, 2, 0}, 2};
  job.videos[0].mode = tiny_mode(true);
  job.write(job.videos[0].frame_start(2) + Cp::latency, {{txa::CSITX_PWRDN, 1}});
  const Outcome plain = job.run();
  REQUIRE(plain.frames.size() == 2);

  const VideoPath tlm("tlm", job, Level::tlm);
  const VideoPath word("word", job, Level::word);
  const VideoPath pins("pins", job, Level::pins);
  run_until(job.end() + VideoReceiver::latency);
  for (const VideoPath* path : {&tlm, &word, &pins}) {
    CHECK(path->sink.capture.log == plain.log);
    CHECK(path->readbacks == plain.readback.size());
    CHECK(path->receiver.lanes_in_use() == 2);
    CHECK(collect_findings(*path).all().empty());
  }
  CHECK(pins.wires.pins.CLK.P.basename() == std::string("CLKAP"));
  CHECK(pins.wires.pins.D[3].N.basename() == std::string("DA3N"));
}
