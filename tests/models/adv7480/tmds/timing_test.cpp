#include <catch2/catch.hpp>

#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

TEST_CASE("A small DVI or HDMI mode locks with either sync polarity") {
  Format format;
  format.hdmi = GENERATE(false, true);
  format.hsync_high = GENERATE(false, true);
  format.vsync_high = GENERATE(false, true);
  Bench bench;
  bench.send(encode(format, 9));

  CHECK(locks_of(bench) == all_locked);
  CHECK(horizontal_of(bench) == Ints{64, 16, 24, 40, 144});
  CHECK(field0_of(bench) == Ints{16, 4, 6, 8, 50});
  CHECK(bench.status[reg::INTERLACED] == 0);
  CHECK(bench.status[reg::HSYNC_POLARITY] == format.hsync_high);
  CHECK(bench.status[reg::VSYNC_POLARITY] == format.vsync_high);
  CHECK(bench.status[reg::HDMI_MODE] == format.hdmi);
  CHECK(bench.status[io::HDMI_MODE_RAW] == format.hdmi);
  CHECK(bench.status[reg::HDMI_COLORSPACE] == 1);
  CHECK(bench.last(Kind::video_locked).tmds_clocks < (3 * 25 + 6) * 144);

  bench.wait();
  CHECK(bench.wrong_bytes() == 0);
  CHECK(bench.torn_lines() == 0);
  CHECK(bench.mistimed == 0);
  CHECK(bench.finding_ids().empty());
  CHECK(bench.lines.front().since_vsync == 0);
  CHECK(bench.lines.at(7).row == 0);
  // The stream ends with its last pixel, and that line still comes.
  CHECK(bench.lines.back().row == 15);
  CHECK(bench.lines.back().end == microseconds(1) + 9 * 25 * 144 * nanoseconds(40));
}

TEST_CASE("Tight DVI timings and a VSYNC that is not on HSYNC are measured") {
  Format format{5, 0, 1, 3, 3, 0, 1, 1};
  format.hdmi = false;
  Bench tight;
  tight.send(encode(format, 300));
  CHECK(horizontal_of(tight) == Ints{5, 0, 1, 3, 9});
  CHECK(field0_of(tight) == Ints{3, 0, 2, 2, 10});
  CHECK(tight.wrong_bytes() == 0);

  Format shifted;
  shifted.vsync_shift = GENERATE(-18, -16, 64);
  Bench bench;
  bench.send(encode(shifted, 12));
  CHECK(field0_of(bench) == Ints{16, 4, 6, 8, 50});
  CHECK(bench.wrong_bytes() == 0);
  CHECK(bench.torn_lines() == 0);
}

TEST_CASE("480i reads 720 wide, with both fields and its repetition taken out") {
  Format format{1440, 38, 124, 114, 240, 4, 3, 15, false, false, true, true, 2};
  const int y = GENERATE(0, 1);  // RGB, then 4:2:2.
  Bench bench;
  bench.send(encode(format, 3, {avi_of({y << 5, 0, 0, 6, 1})}), Clock(27'000'000));

  CHECK(horizontal_of(bench) == Ints{720, 19, 62, 57, 858});
  CHECK(field0_of(bench) == Ints{240, 8, 6, 30, 525});
  CHECK(field1_of(bench) == Ints{240, 9, 6, 31, 525});
  CHECK(bench.status[reg::INTERLACED] == 1);
  CHECK(bench.status[reg::PIXEL_REPETITION] == 1);
  CHECK(bench.status[reg::TMDSFREQ] == 27 * 128);
  CHECK(bench.status[reg::HDMI_COLORSPACE] == 2 * y);
  CHECK(bench.wrong_bytes() == 0);
  CHECK(bench.torn_lines() == 0);
  CHECK(bench.finding_ids().empty());
  CHECK(bench.lines.front().second_field);
  const hdmi::Line& line = bench.lines.back();
  CHECK(line.timing.total() == 858);
  CHECK(line.timing.fields[1].back_porch_halves == 31);
  CHECK(line.pixels.encoding == (y == 0 ? hdmi::Encoding::rgb : hdmi::Encoding::ycbcr422));
}

TEST_CASE("A new pixel repetition relocks, and one that does not fit is refused") {
  Format format;
  Bench bench;
  bench.send(encode(format, frames_to_lock, {avi_of({})}));
  format.repetition = 4;
  bench.send(encode(format, 3, {avi_of({0, 0, 0, 0, 3})}));
  CHECK(bench.raised(io::V_LOCKED_RAW) == 2);
  CHECK(bench.count(Kind::video_lost) == 1);
  CHECK(horizontal_of(bench) == Ints{16, 4, 6, 10, 36});
  CHECK(bench.wrong_bytes() == 0);
  CHECK(bench.finding_ids().empty());

  bench.send(encode(Format{}, 3, {avi_of({0, 0, 0, 0, 4})}));
  CHECK(bench.status[reg::LINE_WIDTH] == 64);
  CHECK(bench.wrong_bytes() == 0);
  CHECK(bench.finding_ids() == "HDMI-FORMAT");
}

TEST_CASE("A change of mode on the same clock unlocks and locks again") {
  Format next;
  const int change = GENERATE(0, 1, 2, 3, 4);
  if (change == 0) next.width = 100;
  if (change == 1) next.height = 20;
  if (change == 2) next.hsync_high = false;
  if (change == 3) next.vsync_high = false;
  if (change == 4) next.width -= 2, next.back += 2;
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock));
  bench.send(encode(next, 7));
  const std::size_t settled = bench.lines.size();
  bench.send(encode(next, 2));

  CHECK(bench.count(Kind::video_lost) == 1);
  CHECK(bench.count(Kind::video_locked) == 2);
  CHECK(bench.count(Kind::clock_lost) == 0);
  CHECK(bench.status[reg::LINE_WIDTH] == next.width);
  CHECK(bench.status[reg::FIELD0_HEIGHT] == next.height);
  CHECK(bench.status[reg::HSYNC_POLARITY] == next.hsync_high);
  CHECK(bench.status[reg::VSYNC_POLARITY] == next.vsync_high);
  CHECK(bench.wrong_bytes(settled) == 0);
  CHECK(bench.finding_ids() == "TMDS-SYNC-LOST");
}

TEST_CASE("A source that turns from HDMI to DVI and back is followed without losing the picture") {
  Format dvi;
  dvi.hdmi = false;
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock, {avi_of({0x40}), general_control_of(0x01)}));
  CHECK(bench.lines.back().pixels.encoding == hdmi::Encoding::ycbcr444);
  bench.send(encode(dvi, 3));
  CHECK(bench.count(Kind::dvi_mode) == 1);
  CHECK(bench.status[reg::HDMI_MODE] == 0);
  CHECK(bench.status[io::AVI_INFO_RAW] == 0);
  CHECK_FALSE(bench.lines.back().pixels.from_avi);
  CHECK_FALSE(bench.lines.back().av_mute);
  bench.send(encode(Format{}, 2));
  CHECK(bench.count(Kind::hdmi_mode) == 2);
  CHECK(bench.torn_lines() == 0);
  CHECK(bench.wrong_bytes() == 0);
}

}  // namespace
}  // namespace advsim::test
