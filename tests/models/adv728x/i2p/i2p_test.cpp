#include "advsim/models/adv728x/i2p/i2p.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <random>

#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/models/core/input_error.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {
namespace {

namespace vpp = adv728x::vpp;
using Row = std::vector<std::uint8_t>;
using Picture = std::vector<Row>;

const double pi = std::acos(-1.0);

/// The active lines of each field, from BT.656.
struct Scan {
  int lines, odd_first, odd_last, even_first, even_last;
  int rows() const { return odd_last - odd_first + even_last - even_first + 2; }
};
constexpr Scan pal{625, 23, 310, 336, 623};
constexpr Scan ntsc{525, 10, 263, 273, 525};
constexpr Scan ntsc_656_4{525, 20, 263, 283, 525};

/// Scans a still picture into an I2P that starts enabled, and keeps what comes out.
struct Rig {
  Scan scan;
  Picture picture;
  I2p i2p;
  CoreSettings settings;
  Time now = 0;
  int number = 1;
  std::vector<VideoLine> out;

  Rig(Scan format, Picture still) : scan(format), picture(std::move(still)) {
    settings.powered = true;
    set(vpp::ADV_TIMING_MODE_EN, 0);
    set(vpp::I2C_DEINT_ENABLE, 1);
  }

  void set(const Field& field, int value) {
    settings.registers.set(field, value);
    i2p.put({now, settings});
  }

  void run(int lines) {
    for (; lines > 0; --lines, number = number % scan.lines + 1) {
      const Time length = 64'000'001 + number;
      VideoLine line;
      line.clock = {now + microseconds(150), now + microseconds(150) + length,
                    scan.lines == 625 ? 1728 : 1716};
      line.number = number;
      line.field = number > scan.odd_last + 2;
      const int row =
          line.field ? 2 * (number - scan.even_first) + 1 : 2 * (number - scan.odd_first);
      line.blanking = row < 0 || row >= scan.rows();
      line.active = line.blanking ? Row(1440, 0x20) : picture.at(row);
      if (number % 100 == 22) line.ancillary = {0x00, 0xFF, 0xFF, std::uint8_t(number / 100)};
      i2p.put(now, std::move(line));
      i2p.lines.drain([this](VideoLine&& made) { out.push_back(std::move(made)); });
      now += length;
    }
  }

  /// Each run of active lines that has ended.
  std::vector<Picture> pictures() const {
    std::vector<Picture> all;
    Picture open;
    for (const VideoLine& line : out) {
      if (!line.blanking) open.push_back(line.active);
      if (line.blanking && !open.empty()) all.push_back(std::exchange(open, {}));
    }
    return all;
  }

  bool clocks_are_contiguous() const {
    return std::adjacent_find(out.begin(), out.end(), [](const VideoLine& a, const VideoLine& b) {
             return a.clock.end != b.clock.start || a.clock.cycles != b.clock.cycles;
           }) == out.end();
  }
};

/// `value(byte, y)` gives each byte of Cb Y Cr Y.
Picture draw(const std::function<double(int, int)>& value) {
  Picture picture(576, Row(1440));
  for (int y = 0; y < 576; ++y) {
    for (int i = 0; i < 1440; ++i) picture[y][i] = std::lround(std::clamp(value(i, y), 1.0, 254.0));
  }
  return picture;
}

Picture draw_grey(const std::function<double(int, int)>& luma) {
  return draw([&](int i, int y) { return i % 2 == 0 ? 128 : luma(i / 2, y); });
}

Picture noise_picture() {
  std::mt19937 random(1);
  return draw([&](int, int) { return random() % 256; });
}

/// How much of a pixel lies below a line through the middle of the picture.
double coverage(int x, int y, double slope) {
  double sum = 0;
  for (const double part : {-0.375, -0.125, 0.125, 0.375}) {
    sum += std::clamp(y - 287.5 - slope * (x + part - 360), 0.0, 1.0);
  }
  return sum / 4;
}

/// Luma limited to 5 MHz, with a code of noise either way.
Picture as_decoded(const Picture& clean) {
  std::array<double, 17> taps{};
  double total = 0;
  for (int k = -8; k <= 8; ++k) {
    const double angle = pi * k * 10 / 13.5;
    total += taps[k + 8] = (k == 0 ? 1 : std::sin(angle) / angle) * (1 + std::cos(pi * k / 9));
  }
  std::mt19937 random(2);
  return draw_grey([&](int x, int y) {
    double sum = 0;
    for (int k = -8; k <= 8; ++k) sum += taps[k + 8] * clean[y][2 * std::clamp(x + k, 0, 719) + 1];
    return sum / total + int(random() % 3) - 1;
  });
}

std::vector<Picture> frames_of(const Picture& picture) {
  Rig rig(pal, picture);
  rig.run(625);
  return rig.pictures();
}

/// The PSNR of both fields' frames above that of line averaging, in dB, on luma or on chroma.
double gain_over_averaging(const Picture& truth, bool luma = true) {
  const std::vector<Picture> frames = frames_of(truth);
  double ours = 0;
  double averaged = 0;
  for (int y = 1; y < 575; ++y) {
    const Row& made = frames.at(1 - y % 2).at(y);
    for (int i = luma ? 1 : 0; i < 1440; i += 2) {
      const int error = made[i] - truth[y][i];
      const int plain_error = (truth[y - 1][i] + truth[y + 1][i] + 1) / 2 - truth[y][i];
      ours += error * error;
      averaged += plain_error * plain_error;
    }
  }
  return 10 * std::log10(averaged / ours);
}

Picture from_ffmpeg(const std::string& source) {
  const TempDir folder;
  const std::string path = folder.path("frame");
  REQUIRE(run_command({"ffmpeg", "-f", "lavfi", "-i", source, "-frames:v", "1", "-s", "720x576",
                       "-pix_fmt", "uyvy422", "-f", "rawvideo", path})
              .status == 0);
  const std::string bytes = read_file(path);
  return draw([&](int i, int y) { return std::uint8_t(bytes.at(1440 * y + i)); });
}

}  // namespace

TEST_CASE("I2P: each field gives a whole frame with its lines on their own rows") {
  for (const Scan& scan : {pal, ntsc, ntsc_656_4}) {
    CAPTURE(scan.rows());
    Rig rig(scan, noise_picture());
    rig.run(2 * scan.lines + 1);
    REQUIRE(int(rig.out.size()) == 4 * scan.lines + 2);
    CHECK(rig.clocks_are_contiguous());
    const int first_active = 2 * scan.odd_first - 1;
    int misfits = 0;
    for (int i = 0; i < int(rig.out.size()); ++i) {
      const VideoLine& line = rig.out[i];
      const int number = (i + scan.lines - 1) % scan.lines + 1;
      const bool active = i > 0 && number >= first_active && number < first_active + scan.rows();
      const Time length = line.clock.end - line.clock.start;
      misfits += line.number != number || line.blanking == active || line.field ||
                 !line.progressive || std::abs(length - microseconds(32)) > 400 ||
                 line.active.size() != 1440 ||
                 std::any_of(line.active.begin(), line.active.end(),
                             [](int byte) { return byte == 0x00 || byte == 0xFF; });
    }
    CHECK(misfits == 0);

    const std::vector<Picture> frames = rig.pictures();
    REQUIRE(frames.size() == 4);
    for (int field = 0; field < 4; ++field) {
      REQUIRE(int(frames[field].size()) == scan.rows());
      int moved = 0;
      for (int y = field % 2; y < scan.rows(); y += 2) moved += frames[field][y] != rig.picture[y];
      CHECK(moved == 0);
    }
    CHECK(frames[1][0] == rig.picture[1]);
    const int last = scan.rows() - 1;
    CHECK(frames[1 - last % 2][last] == rig.picture[last - 1]);
  }
}

TEST_CASE("I2P: ancillary packets keep their time and come once") {
  Rig rig(pal, noise_picture());
  rig.run(625);
  std::vector<int> carriers;
  for (int i = 0; i < 1250; ++i) {
    if (rig.out[i].ancillary.empty()) continue;
    CHECK(rig.out[i].ancillary == Row{0x00, 0xFF, 0xFF, std::uint8_t(carriers.size())});
    carriers.push_back(i / 2 + 1 + i % 2 * 1000);
  }
  CHECK(carriers == std::vector{22, 122, 222, 322, 422, 522, 622});
}

TEST_CASE("I2P: switching at any line acts at once, cuts that field alone and leaves no gap") {
  const Picture picture = noise_picture();
  for (const Scan& scan : {pal, ntsc}) {
    for (const int line : {2, 100, scan.odd_last - 1, scan.odd_last, scan.odd_last + 1,
                           scan.even_first - 1, scan.even_last}) {
      CAPTURE(scan.lines, line);
      Rig rig(scan, picture);
      for (const int enable : {0, 1, 0}) {
        rig.set(vpp::I2C_DEINT_ENABLE, enable);
        const std::size_t first = rig.out.size();
        rig.run(rig.out.empty() ? line : scan.lines);
        CHECK(rig.out.at(first).progressive == (enable == 1));
      }
      rig.run(scan.lines);
      CHECK(rig.clocks_are_contiguous());
      int frames = 0;
      int cut = 0;
      for (const Picture& made : rig.pictures()) {
        const int rows = int(made.size());
        frames += rows == scan.rows();
        cut += rows != scan.rows() && std::abs(2 * rows - scan.rows()) > 1;
      }
      CHECK(frames >= (line == 2 && scan.lines == 625 ? 2 : 1));
      CHECK(cut <= 2);
      CHECK(!rig.out.back().progressive);
      CHECK(rig.i2p.findings.empty());
    }
  }
}

TEST_CASE("I2P: without the advanced timing it passes video through and says why") {
  Rig rig(pal, noise_picture());
  rig.set(vpp::ADV_TIMING_MODE_EN, 1);
  rig.run(20);
  CHECK(rig.i2p.findings.empty());  // a driver may be between two writes
  rig.run(605);
  REQUIRE(rig.out.size() == 625);
  CHECK(rig.out[335].active == rig.picture[1]);
  CHECK((rig.out[335].number == 336 && rig.out[335].field && !rig.out[335].progressive));
  const auto findings = rig.i2p.findings.take_all();
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].id == "I2P-TIMING-MODE-OFF");
  CHECK_THAT(findings[0].remedy, Catch::Contains("0x5B"));
}

TEST_CASE("I2P: DEINT_RESET gives black frames until it is released") {
  Rig rig(pal, noise_picture());
  rig.set(vpp::DEINT_RESET, 1);
  rig.run(312);
  rig.set(vpp::DEINT_RESET, 0);
  rig.run(313);
  const bool black = rig.pictures().at(0) == draw_grey([](int, int) { return 16; });
  CHECK(black);
  CHECK(rig.pictures().at(1)[101] == rig.picture[101]);
  CHECK(rig.i2p.findings.take_all().at(0).id == "I2P-HELD-IN-RESET");
}

TEST_CASE("I2P: a restarted core keeps nothing of the picture before") {
  Rig rig(pal, noise_picture());
  rig.run(100);
  rig.now += milliseconds(5);
  rig.out.clear();
  rig.run(1);
  CHECK(rig.out.at(0).blanking);
  CHECK_THROWS_AS(rig.i2p.put(rig.now, VideoLine{}), InputError);
}

TEST_CASE("I2P: low-angle edges beat line averaging by 3 dB") {
  for (const double degrees : {3, -3, 4, -5, 7, -7, 10, -12, 15, -20, 30}) {
    const double slope = std::tan(degrees * pi / 180);
    const Picture clean = draw_grey([&](int x, int y) { return 40 + 160 * coverage(x, y, slope); });
    CAPTURE(degrees);
    CHECK(gain_over_averaging(clean) >= 3);
    CHECK(gain_over_averaging(as_decoded(clean)) >= 3);
  }
}

TEST_CASE("I2P: colour follows the edge that luma found") {
  for (const double run : {3, -6, 11}) {
    const Picture picture = draw([&](int i, int y) {
      constexpr std::array<double, 4> above{90, 81, 240, 81};
      constexpr std::array<double, 4> below{166, 170, 16, 170};
      const double part = coverage(i % 2 == 1 ? i / 2 : i / 4 * 2, y, 1 / run);
      return above[i % 4] + (below[i % 4] - above[i % 4]) * part;
    });
    CAPTURE(run);
    CHECK(gain_over_averaging(picture, false) >= 3);
  }
}

TEST_CASE("I2P: detail is no worse than with line averaging") {
  const auto zone_plate = [](int x, int y) {
    return 126 + 100 * std::cos(((x - 360) * (x - 360) + (y - 288) * (y - 288)) * pi / 900);
  };
  const auto grating = [](int x, int y) { return 126 + 80 * std::sin(0.5 * x + 0.9 * y); };
  const auto thin_line = [](int x, int y) {
    return 40 + 160 * (coverage(x, y, 0.15) - coverage(x, y - 1, 0.15));
  };
  int index = 0;
  for (const Picture& picture :
       {draw_grey(zone_plate), draw_grey(grating), draw_grey(thin_line), noise_picture(),
        from_ffmpeg("mandelbrot=s=1080x864"), from_ffmpeg("testsrc=s=1000x750")}) {
    CAPTURE(index++);
    CHECK(gain_over_averaging(picture) >= -0.1);
  }
}

TEST_CASE("I2P: every SIMD target gives the same bytes") {
  const Picture picture = draw([](int i, int y) {
    return 128 +
           300 * std::sin(std::hypot(i / 2 - 360, 3 * (y - 288)) / 40 + i % 4 % 3 * (1 - i % 2));
  });
  const std::vector<Picture> expected = frames_of(picture);
  REQUIRE(gain_over_averaging(picture) > 0);
  for (const std::string& target : dsp::simd_targets()) {
    CAPTURE(target);
    dsp::use_simd_target(target);
    const bool same = frames_of(picture) == expected;
    CHECK(same);
  }
  dsp::use_simd_target(dsp::simd_targets().front());
}

}  // namespace advsim::test
