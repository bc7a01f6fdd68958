#include <catch2/catch.hpp>

#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "tests/models/adv7480/txa/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;

namespace {

Bytes first_payload(const VideoJob& job, std::size_t size) {
  for (const DphyEvent& event : job.run().events) {
    if (event.bytes.size() > csi2::header_size) return {&event.bytes[4], &event.bytes[4 + size]};
  }
  return {};
}

VideoJob showing(std::uint8_t type, const std::vector<Pixel>& pixels) {
  VideoJob job(format_writes(type));
  job.videos[0].paint = [pixels](int x, int) { return pixels[x % pixels.size()]; };
  return job;
}

/// "0:1 2:1 24:192": each packet's type and its data or word count.
std::string spell(const Outcome& outcome, std::size_t first, std::size_t count) {
  const std::vector<csi2::Header> headers = outcome.headers();
  std::string text;
  for (std::size_t i = first; i < first + count; ++i) {
    text += fmt::format("{:X}:{} ", headers.at(i).type, headers.at(i).field);
  }
  return text;
}

Write txa_byte(const char* address, int value) { return {Field(Map::txa, address), value}; }

/// The registers as they are before firmware starts the transmitter, with a long input.
VideoJob stopped_job() {
  VideoJob job({txa_byte("00", 0x84), txa_byte("F0", 1), txa_byte("DA", 0), txa_byte("C1", 0x3B)});
  job.videos[0].start = 0;
  job.videos[0].frames = 200;
  return job;
}

int frames_between(const Outcome& outcome, Time from, Time to) {
  return static_cast<int>(
      std::count_if(outcome.frames.begin(), outcome.frames.end(),
                    [&](const Frame& frame) { return frame.start >= from && frame.start < to; }));
}

}  // namespace

TEST_CASE("pixels are packed as CSI-2 lays them out") {
  CHECK(first_payload(showing(csi2::rgb888, {{255, 0, 0}}), 3) == Bytes{0x00, 0x00, 0xFF});
  CHECK(first_payload(showing(csi2::rgb565, {{1 << 3, 2 << 2, 3 << 3}}), 2) == Bytes{0x43, 0x08});
  CHECK(first_payload(showing(csi2::rgb666, {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {4, 8, 12}}),
                      9) == Bytes{0x00, 0xF0, 0x03, 0x3F, 0xF0, 0x03, 0xC0, 0x20, 0x04});
  CHECK(first_payload(showing(csi2::yuv422_8bit, {{0, 0, 0}}), 4) == Bytes{0x80, 0x10, 0x80, 0x10});

  // Cb, Y, Cr and Y of 200, 041, 3C2 and 3AF.
  VideoJob ten_bit = showing(csi2::yuv422_10bit, {{0x80, 0x10, 0x04}, {0xF0, 0xEB, 0x8C}});
  ten_bit.videos[0].pixels.encoding = hdmi::Encoding::ycbcr422;
  CHECK(first_payload(ten_bit, 5) == Bytes{0x80, 0x10, 0xF0, 0xEB, 0xE4});
}

TEST_CASE("frames come out in ffmpeg's layouts, progressive or woven") {
  const bool interlaced = GENERATE(false, true);
  const auto [type, name, kept] = GENERATE(table<std::uint8_t, std::string, Pixel>({
      {csi2::rgb888, "rgb24", {0xFF, 0xFF, 0xFF}},
      {csi2::rgb666, "rgb24", {0xFC, 0xFC, 0xFC}},
      {csi2::rgb565, "rgb565le", {0xF8, 0xFC, 0xF8}},
  }));
  VideoJob job(format_writes(type));
  job.videos[0].mode = tiny_mode(interlaced);
  const Frame frame = job.picture();
  CHECK(frame.pixel_format == name);
  CHECK(frame.interlaced == interlaced);

  Bytes expected = painted(noise, 64, interlaced ? 16 : 8);
  Bytes got = to_rgb24(frame);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    expected[i] &= kept[i % 3];
    if (type == csi2::rgb565) got.at(i) &= kept[i % 3];
  }
  CHECK(got == expected);
}

TEST_CASE("a line is padded to whole pixel groups") {
  for (const auto& [type, width] : {std::pair{csi2::rgb888, 37},
                                    {csi2::rgb565, 37},
                                    {csi2::rgb666, 40},
                                    {csi2::yuv422_8bit, 38},
                                    {csi2::yuv422_10bit, 38}}) {
    VideoJob job(format_writes(type));
    job.videos[0].mode.horizontal.active = 37;
    CHECK(job.picture().width == width);
  }
}

TEST_CASE("a standard mode's only frame comes out whole") {
  const hdmi::Mode& mode = *hdmi::find_mode(GENERATE("480i", "576i", "1080i60", "1600x1200"));
  VideoJob job;
  job.videos[0].mode = mode;
  // Nothing follows the last row.
  job.videos[0].frames = 1 - (mode.vertical.front_porch - 0.5) / mode.lines_per_frame();
  const Frame frame = job.picture();
  CHECK(frame.interlaced == mode.interlaced);
  CHECK((frame.data == painted(noise, mode.width(), mode.height())));
}

TEST_CASE("fields are frames 1 and 2, progressive frames have no number, and lines may have one") {
  VideoJob job({{txa::VC_REF, 2}});
  CHECK(spell(job.run(), 0, 2) == "0:0 24:192 ");
  CHECK(spell(job.run(), 8, 3) == "24:192 1:0 0:0 ");
  for (const csi2::Header& header : job.run().headers()) CHECK(header.virtual_channel == 2);

  job.write(0, {{txa::LINE_SYNC_EN, 1}});
  CHECK(spell(job.run(), 0, 5) == "0:0 2:1 24:192 3:1 2:2 ");
  CHECK(!job.picture().interlaced);
  job.videos[0].mode = tiny_mode(true);
  CHECK(spell(job.run(), 24, 7) == "3:15 1:1 0:2 2:2 24:192 3:2 2:4 ");
  CHECK(job.picture().data == painted(noise, 64, 16));
}

TEST_CASE("the levels agree in bytes and times as lanes and format change") {
  const auto [lanes, corner] =
      GENERATE(table<int, Corner>({{1, Corner::min}, {2, Corner::typ}, {4, Corner::max}}));
  VideoJob job({{txa::NUM_LANES, lanes}});
  Video& video = job.videos[0];
  video.mode.horizontal.back_porch += 1;
  video.frames = 5;
  job.write(video.frame_start(1.5) + Cp::latency, format_writes(csi2::rgb666));
  job.write(video.frame_start(3.5) + Cp::latency, {{txa::NUM_LANES, lanes == 4 ? 1 : 2 * lanes}});
  const Outcome tlm = job.run();
  CHECK(tlm.findings.empty());
  REQUIRE(tlm.frames.size() == 5);
  CHECK(tlm.frames[1].data == painted(noise, 64, 8));
  CHECK(tlm.frames[2].data != tlm.frames[1].data);
  CHECK(tlm.frames[4].data == tlm.frames[2].data);
  CHECK(tlm.lanes == (lanes == 4 ? 1 : 2 * lanes));
  for (const Level level : {Level::word, Level::pins}) {
    const Outcome other = job.run(level, corner);
    CHECK(other.log == tlm.log);
    CHECK(other.lanes == tlm.lanes);
    CHECK(other.findings.empty());
  }
}

TEST_CASE("remapped lanes reach only a receiver that is wired for them") {
  const Level level = GENERATE(Level::tlm, Level::word, Level::pins);
  const auto [map, lanes] = GENERATE(table<LaneMap, int>({{{{1, 2, 3, 0}, 0}, 4},
                                                          {{{3, 2, 1, 0}, 0}, 2},
                                                          {{{0, 1, 2, 3}, 1}, 4},
                                                          {{{2, 0, 3, 1}, 3}, 1}}));
  CAPTURE(level, lanes, map.clock_swap);
  const auto& on = map.lane_on_pair;
  VideoJob job({{txa::NUM_LANES, lanes},
                {txa::DA0_LANE, on[0]},
                {txa::DA1_LANE, on[1]},
                {txa::DA2_LANE, on[2]},
                {txa::DA3_LANE, on[3]},
                {txa::CLK_SWAP, map.clock_swap}});
  const Outcome straight = job.run(level);
  CHECK(straight.frames.empty());
  CHECK(!straight.findings.empty());
  if (level == Level::tlm || lanes == 2 || (level == Level::word && map.clock_swap != 0)) {
    CHECK(ids(straight.findings) == Ids{"DPHY-LANE-MAP"});
  }

  job.options.wiring = map;
  const Outcome wired = job.run(level);
  CHECK(wired.findings.empty());
  CHECK(wired.log == VideoJob({{txa::NUM_LANES, lanes}}).run().log);
  CHECK(wired.frames.size() == 2);
}

TEST_CASE("settings that cannot work are reported") {
  const auto [field, value, id, frames] = GENERATE(table<Field, int, std::string, std::size_t>({
      {txa::NUM_LANES, 3, "TXA-LANES", 0},
      {txa::NUM_LANES, 0, "TXA-LANES", 0},
      {txa::DA1_LANE, 0, "TXA-LANE-MAP", 2},
      {txa::CLK_SWAP, 5, "TXA-LANE-MAP", 2},
      {txa::EN_AUTOCALC_DPHY_PARAMS, 0, "TXA-MANUAL-TIMING", 2},
  }));
  const Outcome outcome = VideoJob({{field, value}}).run();
  CHECK(ids(outcome.findings) == Ids{id});
  CHECK(outcome.frames.size() == frames);
  CHECK_THROWS_AS(Csi2Receiver({4, 0, {}, {{0, 0, 2, 3}}}), std::invalid_argument);
}

TEST_CASE("each stop bit ends the frame in hand, and the stream resumes when it is undone") {
  const auto [field, off] = GENERATE(table<Field, int>({{txa::CSITX_PWRDN, 1},
                                                        {txa::DPHY_PWDN, 1},
                                                        {txa::MIPI_PLL_EN, 0},
                                                        {txa::ZERO_CLK_LANE, 1},
                                                        {io::CSI4_EN, 0},
                                                        {io::CSI4_IN_SEL, 1}}));
  VideoJob job;
  job.videos[0].frames = 30;
  const Time stop = job.videos[0].frame_start(2.4) + Cp::latency;
  const Time restart = stop + microseconds(300);
  job.write(stop, {{field, off}}).write(restart, {{field, 1 - off}});
  const Outcome outcome = job.run();
  CAPTURE(field.address());
  CHECK(ids(outcome.findings) == Ids{"VIDEO-FIELD-DROPPED"});
  CHECK(frames_between(outcome, 0, restart) == 2);
  CHECK(frames_between(outcome, restart, never) >= 2);
  const auto last =
      std::find_if(outcome.events.rbegin(), outcome.events.rend(),
                   [&](const auto& e) { return !e.bytes.empty() && e.end < restart; });
  CHECK(last->bytes == csi2::short_packet({0, csi2::frame_end, 0}));
  CHECK(job.run(Level::word).log == outcome.log);
}

TEST_CASE("the stream starts within 2 ms of the last write in Linux's, QNX's and Intel's orders") {
  struct Step {
    Write write;
    int wait_us = 0;
  };
  using Steps = std::vector<Step>;
  const Steps linux_start{{txa_byte("00", 0x84)},    {txa_byte("00", 0xA4)},
                          {txa_byte("F0", 0)},       {txa_byte("1E", 0x40)},
                          {txa_byte("DA", 1), 2500}, {txa_byte("00", 0x24), 1500},
                          {txa_byte("C1", 0x2B)}};
  Steps intel_start = linux_start;
  for (Step& step : intel_start) step.wait_us = 0;
  const Steps qnx_start{{txa_byte("00", 0xA4)},
                        {txa_byte("F0", 0)},
                        {txa_byte("DA", 1), 2000},
                        {txa_byte("C1", 0x2B)},
                        {txa_byte("00", 0x24)}};
  const Steps linux_stop{{txa_byte("1E", 0)}, {txa_byte("00", 0x84)}, {txa_byte("C1", 0x3B)}};
  const auto [start, stop] =
      GENERATE_COPY(table<Steps, Steps>({{linux_start, linux_stop},
                                         {intel_start, linux_stop},
                                         {qnx_start, {{txa_byte("00", 0xA4)}}}}));

  VideoJob job = stopped_job();
  Time time = 0;
  const auto play = [&](const Steps& steps) {
    for (const Step& step : steps) {
      job.write(time += microseconds(70), {step.write});
      time += microseconds(step.wait_us);
    }
    return time;
  };
  std::vector<Time> starts;
  for (int round = 0; round < 2; ++round) {
    starts.push_back(play(start));
    time += milliseconds(2);
    play(stop);
  }
  const Outcome outcome = job.run();
  for (const Finding& finding : outcome.findings) CHECK(finding.severity == Severity::note);
  for (const Time started : starts)
    CHECK(frames_between(outcome, started, started + milliseconds(2)) >= 4);
  CHECK(frames_between(outcome, 0, starts[0]) + frames_between(outcome, time, never) == 0);
  CHECK(outcome.events.back().state == LaneState::ulps);
}

TEST_CASE("the PLL's flags show its lock") {
  const Outcome outcome = VideoJob().write(microseconds(1400), {{txa::MIPI_PLL_EN, 0}}).run();
  CHECK(outcome.status(txa::MIPI_PLL_CLK_DET, microseconds(10)) == 1);
  CHECK(outcome.status(txa::MIPI_PLL_LOCK_FLAG, microseconds(1240)) == 0);
  CHECK(outcome.status(txa::MIPI_PLL_LOCK_FLAG, microseconds(1260)) == 1);
  CHECK(outcome.status(Field(Map::txa, "DA[2:1]"), microseconds(1410)) == 0);
}

TEST_CASE("every SIMD target gives the same packets, and the CRC of the bitwise definition") {
  std::vector<std::vector<std::string>> logs;
  for (const std::string& target : dsp::simd_targets()) {
    CAPTURE(target);
    dsp::use_simd_target(target);
    std::vector<std::string>& log = logs.emplace_back();
    for (const csi2::PictureType& type : csi2::picture_types) {
      for (const auto encoding : {hdmi::Encoding::rgb, hdmi::Encoding::ycbcr422}) {
        VideoJob job(format_writes(type.code));
        job.write(0,
                  {{cp::VID_ADJ_EN, 1}, {cp::HUE, 40}, {cp::SATURATION, 250}, {cp::START_HS, -3}});
        job.videos[0].mode.horizontal.active = 74;
        job.videos[0].pixels.encoding = encoding;
        log.push_back(job.run().log.at(1));
      }
    }
    CHECK(log == logs[0]);

    const Bytes bytes = painted(noise, 200, 1);
    unsigned expected = 0xFFFF;
    for (std::size_t size = 1; size <= bytes.size(); ++size) {
      expected ^= bytes[size - 1];
      for (int bit = 0; bit < 8; ++bit) expected = expected >> 1 ^ (expected & 1) * 0x8408;
      REQUIRE(csi2::crc(bytes.data(), size) == expected);
    }
  }
  dsp::use_simd_target(dsp::simd_targets()[0]);
}
