#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/testbenches/board/adv7480_board_module.hpp"
#include "tests/testbenches/board/adv7480_rig.hpp"

using namespace sc_core;

namespace {

struct Collector : sc_module {
  std::vector<Frame> frames;
  std::vector<AudioBlock> audio;
  In<Frame> frames_in{"frames", [this](const Frame& frame) { frames.push_back(frame); }};
  In<AudioBlock> audio_in{"audio", [this](const AudioBlock& block) { audio.push_back(block); }};
  Adv7480BoardModule board;

  Collector(const sc_module_name& name, Adv7480Setup setup)
      : sc_module(name), board("board", std::move(setup), {}) {
    board.receiver().frames(frames_in);
    board.audio_receiver.blocks(audio_in);
  }
};

/// Returns the plain board, after checking that both gave the same frames and sound.
Adv7480Board run_both(const Adv7480Setup& setup, int duration_ms, bool has_sound = true) {
  Collector bench("bench", setup);
  sc_start(duration_ms, SC_MS);

  Adv7480Board plain(setup);
  plain.run_until(milliseconds(duration_ms) - 1);
  const std::vector<Frame> frames = plain.frames.take_all();
  const std::vector<AudioBlock> audio = plain.audio.take_all();
  CHECK(plain.chip().locked());
  CHECK(frames.size() > 3);
  CHECK(audio.empty() != has_sound);
  CHECK(std::equal(
      frames.begin(), frames.end(), bench.frames.begin(), bench.frames.end(),
      [](const Frame& a, const Frame& b) { return a.time == b.time && a.data == b.data; }));
  CHECK(std::equal(
      audio.begin(), audio.end(), bench.audio.begin(), bench.audio.end(),
      [](const auto& a, const auto& b) { return a.time == b.time && a.samples == b.samples; }));
  if (setup.cec_peer) {
    const std::vector<CecResult> results = plain.cec_peer().results.take_all();
    REQUIRE(results.size() == 1);
    CHECK(results[0].outcome == CecOutcome::sent);
    CHECK(results[0].time == bench.board.cec_peer.value().results().at(0).time);
  }
  return plain;
}

}  // namespace

TEST_CASE("ADV7480: the netlist matches the wiring without a kernel, on HDMI with CEC") {
  HdmiSource source("pattern:moving", in_mode("128x32i"));
  source.unplug(milliseconds(200));
  source.plug(milliseconds(210));
  Adv7480Setup setup = board_for(source, "hdmi-yuv422");
  setup.scripts.scripts.push_back(
      parse_scripts("E0 FA 82\nw5@0x41 0x27 0x10 0xF0 0x0F 1\n", "cec").at(0));
  setup.cec_peer.emplace(4).send(milliseconds(100), {0x40, 0x04});
  Adv7480Board plain = run_both(setup, 400);
  CHECK(read_bytes(plain, adv7480::cec::BUF0_RX_FRAME, 2) == Bytes{0x40, 0x04});
}

TEST_CASE("ADV7480: the netlist matches the wiring without a kernel, on MHL with HDCP and SPI") {
  HdmiSourceOptions signal = in_mode("128x64");
  signal.hdcp.emplace();
  Adv7480Setup setup = board_for(MhlSource(HdmiSource("pattern:moving", signal)));
  Adv7480ScriptOptions script = setup.script_options();
  script.spi.emplace();
  setup.scripts = plan_adv7480_scripts({"mhl-rgb888"}, std::nullopt, script);
  CHECK(run_both(setup, 900).read(io::HDMI_ENCRPT_A_RAW) == 1);
}

TEST_CASE("ADV7480: the netlist matches the wiring without a kernel, from the pixel port") {
  Adv7480Setup setup;
  setup.pixels.emplace("pattern:bars");
  setup.scripts = plan_adv7480_scripts({"pixel-in"});
  CHECK(shows_bars(run_both(setup, 250, false).next_frame().value(), 2));
}
