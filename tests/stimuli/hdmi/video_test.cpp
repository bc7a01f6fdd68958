#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <random>

#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/stimuli/hdmi/record.hpp"
#include "tests/stimuli/hdmi/bench.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

namespace {

using Places = std::vector<std::int64_t>;

std::string random_bytes(std::size_t count, int lowest, int highest) {
  std::mt19937 random(1);
  std::string bytes(count, ' ');
  for (char& byte : bytes) byte = static_cast<char>(lowest + random() % (highest - lowest + 1));
  return bytes;
}

std::string noise_png(const TempDir& folder) {
  const std::string bytes = random_bytes(64 * 16 * 3, 0, 255);
  write_png(folder.path("noise.png"), 64, 16, {bytes.begin(), bytes.end()});
  return folder.path("noise.png");
}

/// 64x16 frames of flat grey, one for each level, at the given rate.
std::string grey_video(const TempDir& folder, Clock rate, const std::vector<int>& levels) {
  std::string text =
      fmt::format("YUV4MPEG2 W64 H16 F{}:{} Cmono\n", rate.numerator(), rate.denominator());
  for (const int level : levels) text += "FRAME\n" + std::string(64 * 16, static_cast<char>(level));
  return folder.write("grey.y4m", text);
}

int channel_of(std::uint32_t pixel, int channel) { return pixel >> 8 * channel & 255; }

}  // namespace

TEST_CASE("the HDMI source lays out each kind of mode by the rules") {
  const std::string name = GENERATE("480i", "576i", "480p", "576p,x2", "720p25", "1080i50",
                                    "1080p60", "vga", "800x600p72", "64x16", "8x2i@162MHz", "2x2");
  CAPTURE(name);
  const HdmiSourceOptions options = at_once(name);
  const hdmi::Mode& mode = options.mode;
  const Decoded decoded(frames_of(HdmiSource("pattern:bars", options), 1));
  const std::int64_t line = mode.clocks_per_line();
  const int times = mode.repetition;

  Places hsync;
  for (int i = 0; i < mode.lines_per_frame(); ++i) {
    hsync.push_back(i * line + mode.horizontal.front_porch * times);
    hsync.push_back(hsync.back() + mode.horizontal.sync * times);
  }
  CHECK((decoded.syncs[0].edges == hsync));
  CHECK(decoded.syncs[0].idle_high != mode.horizontal.sync_high);
  CHECK(decoded.syncs[1].idle_high != mode.vertical.sync_high);

  // VSYNC comes at equal intervals, which puts the second field's in the middle of a line.
  Places vsync;
  Places rows;
  for (int field = 0; field < mode.fields(); ++field) {
    const std::int64_t edge =
        hsync[2 * mode.vertical.front_porch] + field * mode.clocks_per_frame() / 2;
    vsync.insert(vsync.end(), {edge, edge + mode.vertical.sync * line});
    const std::int64_t top = vsync.back() + mode.vertical.back_porch * line + field * line / 2 +
                             (mode.horizontal.sync + mode.horizontal.back_porch) * times;
    for (int row = 0; row < mode.vertical.active; ++row) rows.push_back(top + row * line);

    const std::int64_t control = decoded.of_type(0x03).at(field).start;
    CHECK((control > edge && control + 32 <= edge + 384));
    CHECK(std::none_of(decoded.islands.begin(), decoded.islands.end(), [&](Decoded::Span island) {
      return island.end > edge + 508 && island.start <= edge + 650;
    }));
  }
  CHECK(decoded.syncs[1].edges == vsync);
  Places found;
  for (const Decoded::Row& row : decoded.rows) {
    if (static_cast<int>(row.pixels.size()) == mode.width() * times) found.push_back(row.start);
  }
  CHECK((found == rows));
  CHECK(std::all_of(decoded.packets.begin(), decoded.packets.end(),
                    [&](const Decoded::Packet& packet) { return packet.start % line >= 58; }));

  for (const int type : {0x03, 0x82, 0x83, 0x84}) {
    REQUIRE(static_cast<int>(decoded.of_type(type).size()) == mode.fields());
    CHECK(decoded.of_type(type)[0].start < rows[0]);
  }
  const auto avi = decoded.of_type(0x82)[0].subpackets[0];
  CHECK(avi[4] == mode.vic);
  CHECK(avi[5] == times - 1);
}

TEST_CASE("the AVI InfoFrame says what the pixels are") {
  using Bytes = std::array<int, 4>;
  const auto avi = [](const char* mode, HdmiFormat format) {
    const Decoded decoded(frames_of(HdmiSource("pattern:black", at_once(mode, format)), 1));
    const auto bytes = decoded.of_type(0x82).at(0).subpackets[0];
    return Bytes{bytes[1], bytes[2], bytes[3], static_cast<int>(decoded.rows.at(0).pixels[0])};
  };
  CHECK(avi("64x16", HdmiFormat::rgb) == Bytes{0x00, 0x08, 0x08, 0});
  CHECK(avi("64x16", HdmiFormat::rgb_limited) == Bytes{0x00, 0x08, 0x04, 0x101010});
  CHECK(avi("576p", HdmiFormat::ycbcr422) == Bytes{0x20, 0x58, 0x00, 0x801000});
  CHECK(avi("720p60", HdmiFormat::ycbcr444) == Bytes{0x40, 0xA8, 0x00, 0x801080});
}

TEST_CASE("a PNG of the mode's size goes out with exactly its RGB values") {
  const std::string name = GENERATE("64x16", "64x16i", "64x16i,x3");
  const HdmiFormat format = GENERATE(HdmiFormat::rgb, HdmiFormat::dvi);
  const TempDir folder;
  const HdmiSourceOptions options = at_once(name, format);
  const Decoded decoded(frames_of(HdmiSource(noise_png(folder), options), 2),
                        format == HdmiFormat::dvi);
  CHECK(decoded.packets.empty() == (format == HdmiFormat::dvi));
  REQUIRE(decoded.rows.size() == 32);
  const std::string rgb = random_bytes(64 * 16 * 3, 0, 255);
  for (int i = 0; i < 32; ++i) {
    const int row = options.mode.interlaced ? i % 8 * 2 + i / 8 % 2 : i % 16;
    Words expected;
    for (int x = 0; x < 64; ++x) {
      const auto part = [&](int c) {
        return static_cast<std::uint8_t>(rgb[3 * (64 * row + x) + c]);
      };
      expected.insert(expected.end(), options.mode.repetition,
                      part(0) << 16 | part(1) << 8 | part(2));
    }
    REQUIRE(decoded.rows[i].pixels == expected);
  }
}

TEST_CASE("the HDMI source's YCbCr is ffmpeg's within a code") {
  const std::string matrix = GENERATE("bt601", "bt709");
  const TempDir folder;
  const std::string png = noise_png(folder);
  const std::string planes =
      run_command({"ffmpeg", "-v", "error", "-i", png, "-vf", "scale=out_color_matrix=" + matrix,
                   "-pix_fmt", "yuv444p", "-f", "rawvideo", "-"})
          .output;
  REQUIRE(planes.size() == 3 * 1024);
  HdmiSourceOptions options = at_once("64x16", HdmiFormat::ycbcr444);
  options.matrix = matrix == "bt601" ? HdmiMatrix::bt601 : HdmiMatrix::bt709;
  const Decoded decoded(frames_of(HdmiSource(png, options), 1));
  int worst = 0;
  for (int i = 0; i < 3 * 1024; ++i) {
    const int ours =
        channel_of(decoded.rows.at(i / 64 % 16).pixels[i % 64], std::array{1, 0, 2}[i / 1024]);
    worst = std::max(worst, std::abs(ours - static_cast<std::uint8_t>(planes[i])));
  }
  CHECK(worst <= 1);
}

TEST_CASE("10-bit 4:2:2 video goes out code for code") {
  std::mt19937 random(2);
  std::vector<int> codes(2 * 1024);
  std::string text = "YUV4MPEG2 W64 H16 F25:1 C422p10\nFRAME\n";
  for (int& code : codes) {
    code = 4 + random() % 1016;
    text += {static_cast<char>(code), static_cast<char>(code >> 8)};
  }
  const TempDir folder;
  HdmiSourceOptions options = at_once("64x16,x2", HdmiFormat::ycbcr422);
  options.matrix = HdmiMatrix::bt709;
  const Decoded decoded(frames_of(HdmiSource(folder.write("a.y4m", text), options), 1));
  Words expected;
  Words sent;
  for (int i = 0; i < 1024; ++i) {
    const int y = 4 * codes[i];
    const int c = 4 * codes[1024 + i % 2 * 512 + i / 2];
    expected.insert(expected.end(), 2, y % 16 + c % 16 * 16 + y / 16 * 0x100 + c / 16 * 0x10000);
  }
  for (const Decoded::Row& row : decoded.rows)
    sent.insert(sent.end(), row.pixels.begin(), row.pixels.end());
  CHECK(sent == expected);
}

TEST_CASE("a video plays field by field, and its end is an unplug") {
  const TempDir folder;
  HdmiSourceOptions options = at_once("64x16i@1MHz", HdmiFormat::ycbcr444);
  options.audio.tone_channels = 0;
  const Clock frames = options.mode.frame_clock();
  const std::string path =
      grey_video(folder, Clock(2 * frames.numerator(), frames.denominator()), {20, 30, 40});
  const auto levels = [](const Words& words) {
    std::vector<int> found;
    const Decoded decoded(words);
    for (std::size_t i = 0; i < decoded.rows.size(); i += 8)
      found.push_back(channel_of(decoded.rows[i].pixels[0], 1));
    return found;
  };

  Bench bench(path, options);
  bench.run_to(frames.edge(3));
  CHECK(levels(bench.link.words) == std::vector{20, 30, 40});
  CHECK(Decoded(bench.link.words).syncs[1].edges.size() == 8);
  CHECK(bench.ids() == std::vector<std::string>{"SOURCE-ENDED"});
  CHECK_FALSE(bench.source.five_volts());
  CHECK(bench.source.next_event() == never);
  CHECK_THROWS_WITH(write_tmds_frames(folder.path("a.tmds"), path, options, 2),
                    Contains("ends before 2 frames"));
  CHECK_FALSE(std::filesystem::exists(folder.path("a.tmds")));

  options.loop = true;
  CHECK(levels(frames_of(HdmiSource(path, options), 3)) == std::vector{20, 30, 40, 20, 30, 40});
  std::filesystem::resize_file(path, 2500);
  CHECK(Bench(path, options).run_to(frames.edge(3)).ids() ==
        std::vector<std::string>{"SOURCE-DAMAGED"});
}

TEST_CASE("saved frames loop without a seam") {
  const TempDir folder;
  // 60 frames a second, so six hold whole blocks of channel status.
  const HdmiSourceOptions options = at_once("64x992@13.44MHz");
  const int frames = 6;
  write_tmds_frames(folder.path("a.tmds"), "pattern:ramp", options, frames);
  const Words saved = words_in(read_file(folder.path("a.tmds")));
  CHECK(static_cast<std::int64_t>(saved.size()) == frames * options.mode.clocks_per_frame());
  Words twice = saved;
  twice.insert(twice.end(), saved.begin(), saved.end());
  CHECK((twice == frames_of(HdmiSource("pattern:ramp", options), 2 * frames)));
}
