#include <catch2/catch.hpp>

#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/stimuli/hdmi/tmds/coder.hpp"
#include "tests/stimuli/hdmi/bench.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

Words third_party(const std::string& size) {
  return words_in(run_command({"xz", "-dc", external_file("tmds/" + size + "p60.tmds.xz")}).output);
}

/// That transmitter never marks an island's first clock, and its syncs come a clock early, so the
/// packet is looked for with either level of HSYNC.
bool sent_at(const Words& words, std::size_t start, const hdmi::Packet& packet, int vsync) {
  const hdmi_tx::PacketBits bits = hdmi_tx::packet_bits(packet);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (words[start + i] != hdmi_tx::code_island(bits[i], 2 * vsync, false) &&
        words[start + i] != hdmi_tx::code_island(bits[i], 2 * vsync + 1, false)) {
      return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("a PNG goes out as the very symbols of a third party's transmitter", "[external]") {
  const std::string size = GENERATE("640x480", "1280x720");
  const Words theirs = third_party(size);
  const HdmiSourceOptions options = at_once(size);
  const hdmi::Mode& mode = options.mode;
  std::vector<std::uint8_t> rgb;
  for (int y = 0; y < mode.height(); ++y) {
    for (int x = 0; x < mode.width(); ++x) {
      const int t = x + y;
      const auto pixel = mode.vic == 1 ? std::array{x, y, t + x / 256 * 64 + y / 256 * 32}
                                       : std::array{t, 3 * t + y / 64 * 16, 255 - t / 8};
      for (const int value : pixel) rgb.push_back(static_cast<std::uint8_t>(value));
    }
  }
  const TempDir folder;
  write_png(folder.path("a.png"), mode.width(), mode.height(), rgb);
  const Words ours = frames_of(HdmiSource(folder.path("a.png"), options), 1);

  int equal_rows = 0;
  for (int line = mode.vertical.blanking(); line < mode.lines_per_frame(); ++line) {
    // With the preamble and the guard band.
    const int first = line * mode.clocks_per_line() + mode.horizontal.blanking() - 10;
    equal_rows += std::equal(&ours[first], &ours[first] + mode.width() + 10, &theirs[first]);
  }
  CHECK(equal_rows == mode.height());
}

TEST_CASE("packets go out as the very symbols of a third party's transmitter", "[external]") {
  const bool vga = GENERATE(true, false);
  const Words theirs = third_party(vga ? "640x480" : "1280x720");
  const int idle_vsync = vga ? 1 : 0;
  hdmi_tx::AviFields avi;
  avi.it_content = true;
  avi.vic = vga ? 1 : 4;
  CHECK(sent_at(theirs, 14, hdmi_tx::audio_infoframe(2), idle_vsync));
  CHECK(sent_at(theirs, 46, hdmi_tx::avi_infoframe(avi), idle_vsync));
  CHECK(sent_at(theirs, 78, hdmi_tx::spd_infoframe("Unknown", "FPGA", 0), idle_vsync));

  // Every packet of a whole channel status block, and the clock regeneration among them.
  const hdmi_tx::PcmFormat format{2, 48'000, vga ? 16 : 24};
  const hdmi::Packet regeneration = hdmi_tx::clock_regeneration(6144, vga ? 25'200 : 74'250);
  const int first = vga ? 728 : 764;
  int n = first;
  int regenerations = 0;
  for (std::size_t line = 0; line < 400; ++line) {
    for (std::size_t slot = 0; slot < (vga ? 4U : 10U); ++slot) {
      std::vector<hdmi_tx::PcmFrame> frames;
      for (int i = n; i < n + 4; ++i) {
        frames.push_back(vga ? hdmi_tx::PcmFrame{i << 8, (32768 + 257 * i) << 8}
                             : hdmi_tx::PcmFrame{66051 * i, -1 - i});
      }
      const hdmi::Packet samples = hdmi_tx::audio_samples(format, n, frames);
      const std::size_t start = line * (vga ? 800 : 1650) + 14 + 32 * slot;
      regenerations += sent_at(theirs, start, regeneration, idle_vsync);
      if (sent_at(theirs, start, samples, 0) || sent_at(theirs, start, samples, 1)) n += 4;
    }
  }
  CHECK(n - first > 2 * 192);
  CHECK(regenerations >= 7);
}
