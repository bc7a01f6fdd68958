#include <catch2/catch.hpp>

#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "tests/models/adv7480/txa/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using hdmi::Encoding;

namespace {

/// Colours in runs of four pixels, so that the chroma filters leave the third alone.
Pixel runs(int x, int y) { return noise(x / 4, y); }

Pixel legal_ycbcr(int x, int y) {
  const Pixel any = runs(x, y);
  return {16 + any[0] * 224 / 255, 16 + any[1] * 219 / 255, 16 + any[2] * 224 / 255};
}

/// Three bytes a pixel in, and three out. ffmpeg's YCbCr planes go Y, Cb, Cr.
Bytes ffmpeg_convert(const Bytes& pixels, int height, bool to_rgb, const std::string& matrix) {
  const std::size_t count = pixels.size() / 3;
  const auto place = [&](std::size_t i) { return std::array{2, 0, 1}[i % 3] * count + i / 3; };
  std::string in(pixels.size(), 0);
  for (std::size_t i = 0; i < in.size(); ++i)
    in[to_rgb ? place(i) : i] = static_cast<char>(pixels[i]);

  const TempDir dir;
  const CommandResult result = run_command(
      {"ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", to_rgb ? "yuv444p" : "rgb24", "-s",
       fmt::format("{}x{}", count / height, height), "-i", dir.write("in", in), "-vf",
       fmt::format("scale={}_color_matrix={}:flags=accurate_rnd+full_chroma_int",
                   to_rgb ? "in" : "out", matrix),
       "-f", "rawvideo", "-pix_fmt", to_rgb ? "rgb24" : "yuv444p", dir.path("out")});
  INFO(result.output);
  REQUIRE(result.status == 0);
  const std::string out = read_file(dir.path("out"));
  Bytes converted(pixels.size());
  for (std::size_t i = 0; i < converted.size(); ++i) converted[i] = out.at(to_rgb ? i : place(i));
  return converted;
}

/// R, G and B, or Cr, Y and Cb, of an even pixel.
Pixel pixel_at(const Frame& frame, std::size_t index) {
  const Bytes& d = frame.data;
  if (frame.pixel_format == "rgb24") return {d.at(3 * index), d[3 * index + 1], d[3 * index + 2]};
  return {d.at(2 * index + 2), d[2 * index + 1], d[2 * index]};
}

int worst_error(const Frame& frame, const Bytes& expected) {
  int worst = 0;
  for (std::size_t i = 2; i < expected.size() / 3; i += 4) {
    const Pixel got = pixel_at(frame, i);
    for (int k = 0; k < 3; ++k) worst = std::max(worst, std::abs(got[k] - expected[3 * i + k]));
  }
  return worst;
}

hdmi::PixelDescription avi(Encoding encoding, int vic = 0, int colorimetry = 0) {
  return {true, encoding, colorimetry, 0, 0, 0, vic};
}

VideoJob flat_job(Pixel colour, const hdmi::PixelDescription& pixels, std::uint8_t type,
                  const Writes& writes) {
  VideoJob job(format_writes(type));
  job.videos[0].paint = [colour](int, int) { return colour; };
  job.videos[0].pixels = pixels;
  return job.write(0, writes);
}

Pixel through(Pixel colour, const hdmi::PixelDescription& pixels, const Writes& writes = {},
              std::uint8_t type = csi2::rgb888) {
  return pixel_at(flat_job(colour, pixels, type, writes).picture(), 10);
}

Pixel ycbcr_through(Pixel colour, const Writes& writes) {
  return through(colour, avi(Encoding::ycbcr444), writes, csi2::yuv422_8bit);
}

}  // namespace

TEST_CASE("the CSC is within one code of ffmpeg: BT.601 for SD heights and BT.709 for HD") {
  const auto [height, matrix] = GENERATE(table<int, std::string>({{576, "bt601"}, {720, "bt709"}}));
  VideoJob job;
  Video& video = job.videos[0];
  video.mode.vertical.active = height;

  video.paint = legal_ycbcr;
  video.pixels = avi(Encoding::ycbcr444);
  CHECK(worst_error(job.picture(),
                    ffmpeg_convert(painted(legal_ycbcr, 64, height), height, true, matrix)) <= 1);

  video.paint = runs;
  video.pixels = {};
  const Bytes rgb = painted(runs, 64, height);
  const Frame uyvy = job.write(0, format_writes(csi2::yuv422_8bit)).picture();
  CHECK(worst_error(uyvy, ffmpeg_convert(rgb, height, false, matrix)) <= 1);

  // The bench's preview undoes it, but for the rounding of YCbCr.
  const Frame ten_bit = job.write(0, format_writes(csi2::yuv422_10bit)).picture();
  CHECK(worst_error({0, 64, height, "rgb24", false, 0, to_rgb24(uyvy)}, rgb) <= 2);
  CHECK(worst_error({0, 64, height, "rgb24", false, 0, to_rgb24(ten_bit)}, rgb) <= 1);
  CHECK_THROWS_AS(to_rgb24({0, 64, height, "rgb24", false, 0, uyvy.data}), std::invalid_argument);
}

TEST_CASE("full-range RGB reaches RGB888 unchanged") {
  const auto [space, vic, range] =
      GENERATE(table<int, int, int>({{1, 16, 0}, {15, 16, 2}, {15, 1, 0}, {15, 0, 0}}));
  VideoJob job({{io::CP_INP_COLOR_SPACE, space}, {cp::VID_ADJ_EN, GENERATE(0, 1)}});
  Video& video = job.videos[0];
  video.pixels = avi(Encoding::rgb, vic);
  video.pixels.rgb_range = range;
  video.paint = [](int x, int y) {
    return y < 4 ? Pixel{64 * y + x, 255 - 64 * y - x, 64 * (3 - y) + x} : noise(x, y);
  };
  CHECK(job.picture().data == painted(video.paint, 64, 8));
}

TEST_CASE("4:2:2 reaches 4:2:2 unchanged, in 8 and 10 bits") {
  VideoJob job(format_writes(csi2::yuv422_10bit));
  job.write(0, {{cp::VID_ADJ_EN, 1}});
  Video& video = job.videos[0];
  video.mode = tiny_mode(GENERATE(false, true));
  video.pixels = avi(Encoding::ycbcr422, 0, GENERATE(1, 2));
  video.paint = [](int x, int y) {
    return Pixel{noise(x, y)[0], noise(x, y)[1], noise(x, y)[2] & 0xCC};
  };
  const Bytes sent = painted(video.paint, 64, video.mode.height());

  std::array<Bytes, 3> planes;
  Bytes uyvy;
  for (std::size_t i = 0; i < sent.size(); i += 3) {
    const auto add = [&](int plane, int value) {
      planes[plane].insert(planes[plane].end(), {std::uint8_t(value), std::uint8_t(value >> 8)});
    };
    add(0, sent[i + 1] << 2 | (sent[i + 2] >> 2 & 3));
    add(1 + i % 2, sent[i] << 2 | sent[i + 2] >> 6);
    uyvy.insert(uyvy.end(), {sent[i], sent[i + 1]});
  }
  for (const int k : {1, 2}) planes[0].insert(planes[0].end(), planes[k].begin(), planes[k].end());
  const Frame frame = job.picture();
  CHECK(frame.pixel_format == "yuv422p10le");
  CHECK(frame.data == planes[0]);

  video.paint = [](int x, int y) { return Pixel{noise(x, y)[0], noise(x, y)[1], 0}; };
  CHECK(job.write(0, format_writes(csi2::yuv422_8bit)).picture().data == uyvy);
}

TEST_CASE("chroma is filtered on its way to 4:2:2, and interpolated on its way from it") {
  VideoJob down(format_writes(csi2::yuv422_8bit));
  down.videos[0].pixels = avi(Encoding::ycbcr444);
  down.videos[0].paint = [](int x, int) {
    return Pixel{x == 3 ? 200 : 100, 50, x == 0 ? 140 : 100};
  };
  const Frame filtered = down.picture();
  CHECK(pixel_at(filtered, 0) == Pixel{100, 50, 130});
  CHECK(pixel_at(filtered, 2) == Pixel{125, 50, 100});
  CHECK(pixel_at(filtered, 4) == Pixel{125, 50, 100});

  VideoJob up({{io::CP_BYPASS, 1}});
  up.videos[0].pixels = avi(Encoding::ycbcr422);
  up.videos[0].paint = [](int x, int) { return Pixel{x % 2 == 0 ? 2 * x : 200 - x + 1, 50, 0}; };
  const Frame spread = up.picture();
  for (int x = 0; x < 63; ++x) CHECK(pixel_at(spread, x) == Pixel{200 - x, 50, 2 * x});
  CHECK(pixel_at(spread, 63) == pixel_at(spread, 62));
}

TEST_CASE("the input's range and colorimetry follow the AVI InfoFrame or CP_INP_COLOR_SPACE") {
  const Pixel codes{16, 235, 126};
  const Pixel stretched{0, 255, 128};
  const auto forced = [](int space) { return Writes{{io::CP_INP_COLOR_SPACE, space}}; };
  CHECK(through(codes, avi(Encoding::rgb, 4)) == stretched);
  CHECK(through(codes, {true, Encoding::rgb, 0, 0, 1}) == stretched);
  CHECK(through(codes, {}, forced(0)) == stretched);
  CHECK(through(codes, {}) == codes);

  // The sums are those of BT.601 and BT.709, in real numbers.
  const Pixel orange{180, 140, 90};
  const auto check = [&](const hdmi::PixelDescription& pixels, int space,
                         std::array<double, 3> rgb) {
    const Pixel got = through(orange, pixels, forced(space));
    CAPTURE(space, pixels.colorimetry, got);
    for (int k = 0; k < 3; ++k) CHECK(std::abs(got[k] - rgb[k]) < 0.75);
  };
  const std::array as_601{227.38, 117.00, 67.73};
  const std::array as_709{237.61, 124.78, 64.11};
  const std::array as_full_601{212.90, 115.94, 72.66};
  check(avi(Encoding::ycbcr444), 15, as_601);
  check(avi(Encoding::ycbcr444, 0, 2), 15, as_709);
  check({true, Encoding::ycbcr444, 3, 1}, 15, as_709);
  check({true, Encoding::ycbcr444, 3, 0}, 15, as_601);
  check({true, Encoding::ycbcr444, 1, 0, 0, 1}, 15, as_full_601);
  for (const int space : {2, 4}) check({}, space, as_601);
  for (const int space : {3, 5}) check({}, space, as_709);
  check({}, 6, as_full_601);
  check({}, 7, {221.89, 122.78, 69.49});
}

TEST_CASE("the output's range and colorimetry follow their bits") {
  const Pixel colour{0, 255, 128};
  const Write range{io::CP_OP_656_RANGE, 1};
  const Write alternate{io::CP_ALT_DATA_SAT, 1};
  CHECK(through(colour, {}, {range}) == Pixel{16, 235, 126});
  CHECK(through(colour, {}, {alternate}) == Pixel{16, 235, 126});
  CHECK(through(colour, {}, {range, alternate}) == colour);
  CHECK(ycbcr_through({128, 235, 128}, {range}) == Pixel{128, 235, 128});
  CHECK(ycbcr_through({128, 235, 128}, {range, alternate}) == Pixel{128, 255, 128});
  CHECK(ycbcr_through({240, 81, 90}, {{io::CP_ALT_GAMMA, 1}}) == Pixel{240, 62, 102});
  CHECK(through(colour, avi(Encoding::rgb, 4), {{io::CP_BYPASS, 1}, {cp::VIDEO_MUTE, 1}}) ==
        colour);
}

TEST_CASE("each picture control, gain and offset does its arithmetic") {
  const Pixel colour{148, 116, 98};
  const auto with = [&](const Field& field, int value, const Field& enable = cp::VID_ADJ_EN) {
    CHECK(ycbcr_through(colour, {{field, value}}) == colour);
    return ycbcr_through(colour, {{field, value}, {enable, 1}});
  };
  CHECK(with(cp::CONTRAST, 192) == Pixel{148, 166, 98});
  CHECK(with(cp::BRIGHTNESS, -20) == Pixel{148, 96, 98});
  CHECK(with(cp::SATURATION, 64) == Pixel{138, 116, 113});
  CHECK(with(cp::HUE, 64) == Pixel{158, 116, 148});
  CHECK(with(cp::A_GAIN, 128, cp::MAN_GAIN) == Pixel{148, 66, 98});
  CHECK(with(cp::B_GAIN, 512, cp::MAN_GAIN) == Pixel{168, 116, 98});
  CHECK(with(cp::C_GAIN, 0, cp::MAN_GAIN) == Pixel{148, 116, 128});
  CHECK(ycbcr_through(colour, {{cp::A_OFFSET, 0}, {cp::B_OFFSET, 520}, {cp::C_OFFSET, 500}}) ==
        Pixel{150, 100, 95});
  CHECK(through({255, 0, 0}, {}, {{cp::VID_ADJ_EN, 1}, {cp::SATURATION, 0}}) == Pixel{76, 76, 76});
  CHECK(through({255, 200, 9}, {}, {{cp::VID_ADJ_EN, 1}, {cp::BRIGHTNESS, 127}}) ==
        Pixel{255, 255, 157});
}

TEST_CASE("the automatic coefficients read back as the sibling parts' presets") {
  using Row = std::array<int, 6>;  // Mode, scale, and A1 to A4.
  const auto [space, rgb_out, other_gamma, preset] = GENERATE(table<int, int, int, Row>({
      {2, 1, 0, {1, 1, 0x0800, 0x1A6A, 0x1D50, 0x0423}},
      {3, 1, 0, {3, 1, 0x0800, 0x1C54, 0x1E89, 0x0291}},
      {0, 0, 0, {5, 0, 0x0964, 0x04C9, 0x01D3, 0}},
      {0, 0, 1, {7, 0, 0x0B71, 0x0368, 0x0127, 0}},
      {3, 0, 1, {9, 1, 0x0800, 0x0188, 0x00CB, 0x1ED7}},
      {2, 0, 1, {10, 1, 0x0800, 0x1E56, 0x1F14, 0x014A}},
  }));
  const Outcome outcome = VideoJob({{io::CP_INP_COLOR_SPACE, space},
                                    {io::CP_RGB_OUT, rgb_out},
                                    {io::CP_ALT_GAMMA, other_gamma},
                                    {io::CP_OP_656_RANGE, 1}})
                              .run();
  const std::array fields{cp::CSC_COEFF_SEL_RB, cp::RB_CSC_SCALE, cp::RB_CSC_A1,
                          cp::RB_CSC_A2,        cp::RB_CSC_A3,    cp::RB_CSC_A4};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    CAPTURE(preset[0], i);
    // The presets depart from the standards' exact weights by up to 3 in 2048.
    CHECK(std::abs(outcome.status(fields[i], never) - preset[i]) <= (i < 2 ? 0 : 3));
  }
}

TEST_CASE("manual coefficients act, and read back") {
  const Writes manual{{cp::CSC_COEFF_SEL, 0}, {cp::CSC_SCALE, 2}, {cp::CSC_A1, 0},
                      {cp::CSC_A2, 1024},     {cp::CSC_A3, 512},  {cp::CSC_A4, 4},
                      {cp::CSC_B1, -1024},    {cp::CSC_B2, 0},    {cp::CSC_B3, 256},
                      {cp::CSC_B4, 800},      {cp::CSC_C1, 512},  {cp::CSC_C2, 256},
                      {cp::CSC_C3, 1024},     {cp::CSC_C4, -40}};
  VideoJob job = flat_job({40, 100, 80}, {}, csi2::rgb888, manual);
  const Outcome outcome = job.run();
  CHECK(pixel_at(job.picture(), 0) == Pixel{-100 + 20 + 200, 40 + 40 + 1, 50 + 10 + 80 - 10});
  CHECK(outcome.status(cp::CSC_COEFF_SEL_RB, never) == 15);
  for (std::uint8_t i = 0; i < 21; ++i) {
    const std::string address = fmt::format("{:02X}", 0x0B + i);
    CHECK(outcome.status(Field(Map::cp, address), never) ==
          job.settings[0].value.registers.at(Map::cp, 0x52 + i));
  }
  job.write(0, {{cp::MAN_GAIN, 1}, {cp::B_GAIN, 128}});
  CHECK(pixel_at(job.picture(), 0) == Pixel{60, 81, 130});
}

TEST_CASE("AVMUTE and VIDEO_MUTE give black") {
  CHECK(through({9, 99, 199}, {}, {{cp::VIDEO_MUTE, 1}}) == Pixel{0, 0, 0});
  VideoJob job(format_writes(csi2::yuv422_8bit));
  job.videos[0].av_mute = true;
  const Outcome outcome = job.run();
  CHECK(pixel_at(outcome.frames.at(1), 100) == Pixel{128, 16, 128});
  CHECK(outcome.status(io::VMUTE_REQUEST_HDMI_RAW, outcome.frames[0].start) == 1);
}

TEST_CASE("a colour space that does not suit the output format is a warning") {
  for (const Write& write : {Write{io::CP_RGB_OUT, 0}, Write{io::CP_OUT_MODE, 1}}) {
    const Outcome outcome = VideoJob({write}).run();
    CHECK(ids(outcome.findings) == Ids{"CP-OUTPUT-FORMAT"});
    CHECK(outcome.frames.size() == 2);
  }
}
