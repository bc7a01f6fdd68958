#include <png.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/picture/footage.hpp"
#include "advsim/stimuli/files/picture/patterns.hpp"
#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/stimuli/files/picture/scale.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

constexpr PictureSize sd{720, 576};

void ffmpeg(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"ffmpeg", "-v", "error", "-y"});
  const test::CommandResult result = test::run_command(arguments);
  INFO(result.output);
  REQUIRE(result.status == 0);
}

void render(const std::string& filter, const std::string& format, const std::string& path) {
  ffmpeg(
      {"-f", "lavfi", "-i", filter, "-frames:v", "1", "-pix_fmt", format, "-strict", "-1", path});
}

std::string converted(const std::string& path, const std::string& format) {
  ffmpeg({"-i", path, "-pix_fmt", format, "-f", "rawvideo", path + ".raw"});
  return test::read_file(path + ".raw");
}

double distance(YCbCr a, YCbCr b) {
  return std::max({std::abs(a.y - b.y), std::abs(a.cb - b.cb), std::abs(a.cr - b.cr)});
}

Footage footage(const std::string& spec, PictureSize size = sd, bool loop = false) {
  return {spec, size, Clock(25), loop};
}

void check_refused(const std::string& spec, const std::string& cause) {
  CHECK_THROWS_AS(footage(spec), InputError);
  CHECK_THROWS_WITH(footage(spec), Contains(spec) && Contains(cause));
}

}  // namespace

TEST_CASE("the colour bars are ffmpeg's") {
  const test::TempDir folder;
  for (const auto& [ours, theirs] : {std::pair{"bars", "pal100bars"}, {"smpte", "smptebars"}}) {
    render(std::string(theirs) + "=s=720x576", "yuv444p", folder.path("bars.y4m"));
    const auto reference = footage(folder.path("bars.y4m")).at(0);
    const Picture picture = draw_pattern(ours, sd);
    for (const int row : {100, 410}) {
      for (const int x : {45, 135, 225, 335, 425, 495, 585, 675}) {
        CAPTURE(ours, x, row);
        // ffmpeg's SMPTE bars have their black at code 19.
        const bool black = picture.at(x, row).y == 16;
        CHECK(distance(picture.at(x, row), reference->at(x, row)) <= (black ? 3 : 1));
      }
    }
  }
}

TEST_CASE("each pattern shows what its name says") {
  const auto at = [](const char* name, int x, int row = 10) {
    return draw_pattern(name, sd).at(x, row);
  };
  CHECK(distance(at("bars75", 45), {235, 128, 128}) < 0.5);
  CHECK(distance(at("bars75", 135), {162, 44, 142}) < 0.6);
  CHECK(distance(at("flat:FF0000", 3), {81, 90, 240}) < 0.5);
  CHECK(at("black", 5).y == 16);
  CHECK(at("white", 5).y == 235);
  CHECK(at("grey", 5).y == 125.5);
  CHECK(at("ramp", 0).y == 16);
  CHECK(at("ramp", 719).y == 235);
  CHECK(at("steps", 300).y == Approx(16 + 219 * 0.4));
  CHECK(distance(at("modulated-steps", 700), {235, 76.6F, 128}) < 0.1);
  CHECK(at("zoneplate", 360, 288).y == 235);
  CHECK(at("smpte", 530, 500).y < 16);

  const Picture burst = draw_pattern("multiburst", sd);
  int cycles = 0;
  for (int x = 412; x < 514; ++x) cycles += burst.y[x] <= 126 && burst.y[x + 1] > 126;
  CHECK(cycles == 4 * 6);

  Footage moving = footage("pattern:moving");
  const auto first = moving.at(0);
  CHECK(moving.at(milliseconds(39)) == first);
  CHECK(first->at(75, 500).y == 16);
  CHECK(moving.at(milliseconds(40))->at(75, 500).y == 235);

  check_refused("pattern:bar", "choose from bars, bars75");
  check_refused("pattern:smtpe", "did you mean 'smpte'?");
  check_refused("pattern:flat:12345G", "six hexadecimal digits");
  CHECK_THAT(pattern_help(), Contains("pattern:zoneplate"));
}

TEST_CASE("a PNG of any depth or palette reads as ffmpeg decodes it") {
  const std::string format =
      GENERATE("rgb24", "rgba", "rgb48be", "rgba64be", "pal8", "gray", "ya8", "gray16be", "monob");
  CAPTURE(format);
  const test::TempDir folder;
  const std::string path = folder.path("picture.PNG");
  // The linear transfer tag puts a gAMA chunk in the file, and ildct makes it interlaced.
  ffmpeg({"-f", "lavfi", "-i", "testsrc=s=67x41,setparams=color_trc=linear", "-frames:v", "1",
          "-flags", format == "rgb24" ? "+ildct" : "-ildct", "-pix_fmt", format, path});
  const std::string rgb = converted(path, "rgb24");
  const auto picture = footage(path, {67, 41}).at(0);
  double worst = 0;
  for (int i = 0; i < 67 * 41; ++i) {
    const auto part = [&](int k) { return static_cast<std::uint8_t>(rgb.at(3 * i + k)) / 255.0; };
    worst = std::max(
        worst, distance(picture->at(i % 67, i / 67), YCbCr::from_rgb(part(0), part(1), part(2))));
  }
  // ffmpeg takes 16-bit RGB to 8 bits by way of YUV.
  CHECK(worst < (format.find("be") == std::string::npos ? 0.01 : 2));
}

TEST_CASE("a PNG of 2 or 4 bits, grey or with a palette, reads as libpng wrote it") {
  const int bits = GENERATE(2, 4);
  const bool palette = GENERATE(false, true);
  const test::TempDir folder;
  const int most = (1 << bits) - 1;
  std::vector<png_byte> row;
  std::vector<png_color> reds;
  for (int x = 0; x <= most; ++x) {
    row.push_back(x);
    reds.push_back({static_cast<png_byte>(255 * x / most), 0, 0});
  }
  std::FILE* file = std::fopen(folder.path("a.png").c_str(), "wb");
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_init_io(png, file);
  png_set_IHDR(png, info, most + 1, 1, bits, palette ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY,
               PNG_INTERLACE_ADAM7, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (palette) png_set_PLTE(png, info, reds.data(), most + 1);
  png_bytep rows = row.data();
  png_set_rows(png, info, &rows);
  png_write_png(png, info, PNG_TRANSFORM_PACKING, nullptr);
  png_destroy_write_struct(&png, &info);
  std::fclose(file);

  const Picture picture = read_png(folder.path("a.png"));
  for (int x = 0; x <= most; ++x) {
    const double red = 1.0 * x / most;
    const double rest = palette ? 0 : red;
    CHECK(distance(picture.at(x, 0), YCbCr::from_rgb(red, rest, rest)) < 0.01);
  }
}

TEST_CASE("transparency in a PNG lies over black") {
  const test::TempDir folder;
  render("color=white@0.25:s=8x8,format=rgba", "rgba", folder.path("a.png"));
  CHECK(read_png(folder.path("a.png")).y[0] == Approx(16 + 219 / 4.0).margin(1));
}

TEST_CASE("RGB is saved as the PNG that ffmpeg expects") {
  const test::TempDir folder;
  const std::vector<std::uint8_t> rgb{255, 0, 0, 250, 1, 2,   255, 255, 255,
                                      0,   0, 0, 0,   0, 255, 9,   8,   7};
  write_png(folder.path("out.png"), 2, 3, rgb);
  CHECK(converted(folder.path("out.png"), "rgb24") == std::string(rgb.begin(), rgb.end()));

  CHECK_THROWS_WITH(write_png(folder.path("no/out.png"), 2, 3, rgb),
                    Contains("no/out.png: cannot write: No such file"));
  CHECK_THROWS_WITH(write_png("/dev/full", 2, 3, rgb), Contains("No space left"));
  CHECK_THROWS_AS(write_png(folder.path("out.png"), 3, 3, rgb), std::invalid_argument);
}

TEST_CASE("Y4M reads in every common sampling, depth and range") {
  const std::string format =
      GENERATE("yuv420p", "yuv411p", "yuv422p", "yuv444p", "yuvj420p", "yuv422p10le", "yuv420p10le",
               "yuv444p12le", "yuv420p16le", "yuva444p", "gray", "gray16le");
  CAPTURE(format);
  const test::TempDir folder;
  render("color=0xC04020:s=36x20,format=rgb24,scale=36:19", format, folder.path("a.y4m"));
  YCbCr expected = YCbCr::from_rgb(0xC0 / 255.0, 0x40 / 255.0, 0x20 / 255.0);
  if (format[0] == 'g') expected.cb = expected.cr = 128;
  const auto picture = footage(folder.path("a.y4m")).at(0);
  CHECK(distance(picture->at(0, 0), expected) < 1);
  CHECK(distance(picture->at(719, 575), expected) < 1);
}

TEST_CASE("a Y4M of the raster's size maps pixel for pixel") {
  const test::TempDir folder;
  render("testsrc2=s=720x576", "yuv422p", folder.path("a.y4m"));
  const std::string raw = converted(folder.path("a.y4m"), "yuv422p");
  const std::vector<std::uint8_t> bytes(raw.begin(), raw.end());
  const auto picture = footage(folder.path("a.y4m")).at(0);
  int wrong = 0;
  for (std::size_t i = 0; i < sd.pixels(); ++i) {
    wrong += picture->y[i] != static_cast<float>(bytes.at(i));
    wrong += i % 2 == 0 && picture->cb[i] != static_cast<float>(bytes.at(sd.pixels() + i / 2));
  }
  CHECK(wrong == 0);
}

TEST_CASE("a Y4M of odd width has a chroma sample for its last pixel") {
  const test::TempDir folder;
  const std::string path = folder.write("a.y4m", "YUV4MPEG2 W3 H1 C422\nFRAME\nabcdefg");
  CHECK(distance(footage(path, {3, 1}).at(0)->at(2, 0), {'c', 'e', 'g'}) == 0);
}

TEST_CASE("scaling keeps positions and does not alias") {
  const Picture small = scale_picture(draw_pattern("ramp", {1001, 7}), {91, 3});
  CHECK(small.at(45, 1).y == Approx(125.5).margin(0.01));
  const Picture stripes = Picture::drawn({1920, 1080}, [](int x, int row) {
    return YCbCr{x % 2 == 0 ? 235.0F : 16.0F, row % 2 == 0 ? 200.0F : 56.0F, 128};
  });
  const Picture scaled = scale_picture(stripes, {720, 480});
  for (int i = 10; i < 30; ++i) CHECK(distance(scaled.at(i, i), {125.5, 128, 128}) < 3);
}

TEST_CASE("a video plays at its own rate, then ends or loops") {
  const test::TempDir folder;
  const std::string video = "YUV4MPEG2 W1 H1 F10:1 Cmono\nFRAME\nAFRAME Ip\nBFRAME\nC";
  Footage once = footage(folder.write("a.y4m", video), {2, 2});
  CHECK(once.at(milliseconds(99))->y[3] == 'A');
  Footage copy = once;
  CHECK(once.at(milliseconds(299))->y[3] == 'C');
  CHECK(once.at(milliseconds(300)) == nullptr);
  CHECK(once.damage().empty());
  CHECK(copy.at(milliseconds(100))->y[3] == 'B');
  CHECK(footage(folder.path("a.y4m"), {2, 2}, true).at(milliseconds(750))->y[0] == 'B');

  Footage cut = footage(folder.write("cut.y4m", video + "FRAME\n"));
  CHECK(cut.at(milliseconds(300)) == nullptr);
  CHECK(cut.damage() == "frame 4 is cut short");
}

TEST_CASE("a bad picture or video is refused with its name and the cause") {
  const test::TempDir folder;
  const auto y4m = [&](const std::string& rest) {
    return folder.write("a.y4m", "YUV4MPEG2 " + rest);
  };
  check_refused(folder.path("none.png"), "No such file");
  check_refused(folder.write("a.png", ""), "empty");
  check_refused(folder.write("a.jpg", "x"), "not a .png");
  check_refused(folder.write("a.png", "GIF89a and so on"), "Not a PNG");
  render("testsrc", "rgb24", folder.path("b.png"));
  check_refused(folder.write("a.png", test::read_file(folder.path("b.png")).substr(0, 300)),
                "cut short");
  render("color=s=8200x2", "gray", folder.path("b.png"));
  check_refused(folder.path("b.png"), "8200x2; the limits are");

  check_refused(folder.write("a.y4m", "RIFF\n"), ":1: not a Y4M");
  check_refused(y4m("W2\n"), "width (W) or height (H)");
  check_refused(y4m("W8000 H8000\n"), "the limits are");
  check_refused(y4m("W0 H2\n"), "the limits are");
  check_refused(y4m("W2 H2 F25:0\n"), "F25:0 is not a frame rate");
  check_refused(y4m("W2 H2 C440\n"), "unknown sampling C440");
  check_refused(y4m("W2 H2\n"), "no frames");
  check_refused(y4m("W2 H2\nFRAME\n123"), "frame 1 is cut short");
  check_refused(y4m("W2 H2\n123456"), "frame 1 does not start with a FRAME line");
}
