#include "advsim/testbenches/board/adv728x_board_module.hpp"
#include "advsim/testbenches/board/adv7480_board_module.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "tests/testbenches/frontends/c/rig.hpp"

using namespace advsim;

namespace {

/// What `advsim run` would make of these words, and all that comes out of it.
template <class Module, class Setup>
struct Reference : sc_core::sc_module {
  std::vector<SeenFrame> frames;
  std::vector<SeenAudio> audio;
  In<Frame> frames_in{"frames",
                      [this](const Frame& f) { frames.emplace_back(f.start, f.time, f.data); }};
  In<AudioBlock> audio_in{"audio",
                          [this](const AudioBlock& b) { audio.emplace_back(b.time, b.samples); }};
  Module board;

  Reference(const sc_core::sc_module_name& name, const std::vector<std::string>& words)
      : sc_module(name),
        board("board", std::get<Setup>(command::read_board({words, command::run_options()})), {}) {
    board.receiver().frames(frames_in);
  }

  /// `chip` has just done what the scripts do. Both then run to `end_ms`.
  void compare(const Chip& chip, int end_ms) {
    sc_core::sc_start(end_ms, sc_core::SC_MS);
    CHECK(advsim_now(chip) == board.host.finished_at());
    chip.ok(advsim_advance(chip, ADVSIM_MS(end_ms) - 1 - advsim_now(chip)));
    REQUIRE(frames.size() > 3);
    CHECK((take_frames(chip) == frames));
    CHECK((take_audio(chip) == audio));
  }
};

}  // namespace

TEST_CASE("C API: an ADV728x gives the bytes and times of SystemC") {
  const TempDir folder;
  const std::string later = folder.write("later.txt", "delay 150\n40 0A 30\nexpect 40 0A 30\n");
  Reference<Adv728xBoardModule, Adv728xSetup> reference(
      "reference", {"--chip", "adv7282a-m", "--ain1", "pattern:moving", "--standard", "ntsc",
                    "--impair", "noise=5mV", "--seed", "7", "--script", "cvbs", "--script", later});

  const Chip chip("adv7282a-m",
                  "--ain1 pattern:moving --standard ntsc --impair noise=5mV --seed 7");
  chip.keep_everything();
  chip.ok(advsim_run_script(chip, "cvbs"));
  chip.advance_ms(150);
  chip.write(0x20, 0x0A, {0x30});
  CHECK(chip.read(0x20, 0x0A) == 0x30);
  reference.compare(chip, 240);
}

TEST_CASE("C API: an ADV7480 gives the bytes and times of SystemC") {
  const TempDir folder;
  const std::string later =
      folder.write("later.txt", "delay 200\nw2@0x22 0x3e 0x80\nw2@0x22 0x3c 0x20\n");
  Reference<Adv7480BoardModule, Adv7480Setup> reference(
      "reference", {"--chip", "adv7480", "--hdmi", "pattern:moving", "--mode", "128x64", "--script",
                    "hdmi-yuv422", "--script", later});
  reference.board.audio_receiver.blocks(reference.audio_in);

  const Chip chip("adv7480", "--hdmi pattern:moving --mode 128x64");
  chip.keep_everything();
  chip.ok(advsim_run_script(chip, "hdmi-yuv422"));
  chip.advance_ms(200);
  chip.write(0x22, 0x3E, {0x80});
  chip.write(0x22, 0x3C, {0x20});
  reference.compare(chip, 260);
  CHECK(!reference.audio.empty());
}
