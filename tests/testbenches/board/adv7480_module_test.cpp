#include "testbenches/board/adv7480_board_module.hpp"
#include "tests/testbenches/board/adv7480_rig.hpp"

using namespace sc_core;

TEST_CASE("ADV7480: the SystemC netlist matches the wiring without a kernel") {
  struct Bench : sc_module {
    std::vector<Frame> frames;
    std::vector<AudioBlock> audio;
    In<Frame> frames_in{"frames", [this](const Frame& frame) { frames.push_back(frame); }};
    In<AudioBlock> audio_in{"audio", [this](const AudioBlock& block) { audio.push_back(block); }};
    Adv7480BoardModule board;

    Bench(const sc_module_name& name, Adv7480Setup setup)
        : sc_module(name), board("board", std::move(setup), {}) {
      board.receiver().frames(frames_in);
      board.audio_receiver.blocks(audio_in);
    }
  };
  HdmiSource source("pattern:moving", in_mode("128x32i"));
  source.unplug(milliseconds(200));
  source.plug(milliseconds(210));
  const Adv7480Setup setup = board_for(source, "hdmi-yuv422");
  Bench bench("bench", setup);
  sc_start(300, SC_MS);

  Adv7480Board plain(setup);
  plain.run_until(milliseconds(300));
  const std::vector<Frame> frames = plain.frames.take_all();
  const std::vector<AudioBlock> audio = plain.audio.take_all();
  REQUIRE(frames.size() > 10);
  REQUIRE(audio.size() > 10);
  CHECK(frames.back().interlaced);
  CHECK(std::equal(
      frames.begin(), frames.end(), bench.frames.begin(), bench.frames.end(),
      [](const Frame& a, const Frame& b) { return a.time == b.time && a.data == b.data; }));
  CHECK(std::equal(
      audio.begin(), audio.end(), bench.audio.begin(), bench.audio.end(),
      [](const auto& a, const auto& b) { return a.time == b.time && a.samples == b.samples; }));
}
