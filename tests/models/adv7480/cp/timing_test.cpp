#include <catch2/catch.hpp>

#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "tests/models/adv7480/txa/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;

namespace {

const Pixel blue{0, 0, 255};

/// The tiny picture from (left, top), with black beyond its edges.
Bytes view(int left, int top, int width = 64, int height = 8) {
  return painted(
      [=](int x, int y) {
        const bool inside = x + left >= 0 && x + left < 64 && y + top >= 0 && y + top < 8;
        return inside ? noise(x + left, y + top) : Pixel{};
      },
      width, height);
}

Bytes shown(const Writes& writes) {
  VideoJob job(writes);
  job.videos[0].frames = 2.2;  // A window may end after the next VSYNC.
  return job.picture().data;
}

Writes standard_and_shift(int vid_std, int shift) {
  return {{io::CP_VID_STD, vid_std}, {cp::DE_H_START, shift}, {cp::DE_H_END, shift}};
}

/// The input goes, and free-run keeps its timing.
VideoJob unplugged(const Writes& writes) {
  VideoJob job(writes);
  job.write(lanes_ready + microseconds(100), {{io::CP_FREE_RUN_EN, 1}});
  job.least_end = job.videos[0].frame_start(10);
  return job;
}

Pixel rgb_at(const Frame& frame, int x, int y) {
  const Bytes rgb = to_rgb24(frame);
  const std::size_t i = 3 * (y * frame.width + x);
  return {rgb.at(i), rgb[i + 1], rgb[i + 2]};
}

/// Checks that Frame Starts and Frame Ends pair up with video only between them. Gives a letter for
/// each frame: I for the input, F for blue.
std::string sources_of(const Outcome& outcome) {
  bool open = false;
  for (const csi2::Header& header : outcome.headers()) {
    REQUIRE(open == (header.type != csi2::frame_start));
    open = header.type != csi2::frame_end;
  }
  for (const Finding& finding : outcome.findings) CHECK(finding.severity == Severity::note);
  std::string letters;
  for (const Frame& frame : outcome.frames) {
    const auto is = [&](const Painter& paint) {
      return frame.data == painted(paint, frame.width, frame.height);
    };
    letters += is(noise) ? 'I' : (is([](int, int) { return blue; }) ? 'F' : '?');
  }
  return letters;
}

}  // namespace

TEST_CASE("HS, VS and DE move the window over the picture") {
  CHECK(shown(standard_and_shift(0x4A, 5)) == view(5, 0));
  CHECK(shown(standard_and_shift(0x4A, -40)) == view(-40, 0));
  CHECK(shown(standard_and_shift(0x4A, -512)) == view(-512, 0));
  CHECK(shown({{cp::DE_H_START, 10}}) == view(10, 0, 54));
  CHECK(shown({{cp::DE_H_END, 7}}) == view(0, 0, 71));
  CHECK(shown({{cp::START_HS, -3}}) == view(-3, 0));
  CHECK(shown({{cp::START_HS, 511}}) == view(511, 0));
  CHECK(shown({{cp::START_VS, -3}}) == view(0, -3));
  CHECK(shown({{cp::DE_V_START, -6}}) == view(0, -6, 64, 14));
  CHECK(shown({{cp::DE_V_START, 2}, {cp::DE_V_END, -1}}) == view(0, 2, 64, 5));
  CHECK(shown({{cp::START_HS, 9}, {io::CP_BYPASS, 1}}) == view(0, 0));

  // Beyond the next VSYNC, and still no frame is lost.
  VideoJob late({{cp::START_VS, 6}});
  late.videos[0].frames = 4.2;
  const Outcome outcome = late.run();
  REQUIRE(outcome.frames.size() == 4);
  CHECK(outcome.frames[3].data == view(0, 6));
}

TEST_CASE("the picture is centred for each firmware's VID_STD and DE shift") {
  for (const auto& [vid_std, shift] : {std::pair{0x53, -40}, {0x54, -44}, {0x5E, -44}}) {
    CHECK(shown(standard_and_shift(vid_std, shift)) == view(0, 0));
    CHECK(shown(standard_and_shift(vid_std, 0)) == view(0, 0));
    CHECK(shown(standard_and_shift(vid_std, shift + 3)) == view(3, 0));
  }
}

TEST_CASE("a window with no picture, or one that meets the next field, is refused") {
  for (const Write& write : {Write{cp::DE_H_START, 64}, Write{cp::DE_H_END, 65},
                             Write{cp::DE_V_END, -8}, Write{cp::START_VS, 7}}) {
    const Outcome outcome = VideoJob({write}).run();
    CHECK(ids(outcome.findings) == Ids{"CP-WINDOW"});
    CHECK(outcome.frames.at(1).data == view(0, 0));
  }
}

TEST_CASE("free-run has the timing of VID_STD and V_FREQ") {
  const auto [vid_std, v_freq, name] =
      GENERATE(table<int, int, std::string>({{0x40, 0, "480i"},
                                             {0x4B, 0, "576p"},
                                             {0x53, 2, "720p30"},
                                             {0x54, 1, "1080i50"},
                                             {0x54, 2, "1080i60"},
                                             {0x5E, 0, "1080p60"},
                                             {0x8B, 3, "640x480p85"},
                                             {0x33, 0, "480p"}}));
  const hdmi::Mode& mode = *hdmi::find_mode(name);
  VideoJob job({{io::CP_FREE_RUN_EN, 1}, {io::CP_VID_STD, vid_std}, {io::CP_V_FREQ, v_freq}});
  job.videos.clear();
  job.least_end = mode.frame_clock().edge(3) + microseconds(100);
  const Outcome outcome = job.run();
  CAPTURE(name);
  REQUIRE(outcome.frames.size() == 2);
  const Frame& frame = outcome.frames[1];
  CHECK(std::tuple(frame.width, frame.height, frame.interlaced) ==
        std::tuple(mode.width(), mode.height(), mode.interlaced));
  CHECK(std::abs(frame.start - outcome.frames[0].start - mode.frame_clock().edge(1)) <
        nanoseconds(100));
  CHECK(rgb_at(frame, 9, 9) == blue);
  CHECK(ids(outcome.findings) == (vid_std == 0x33 ? Ids{"CP-VID-STD"} : Ids{}));
}

TEST_CASE("the patterns and the manual colour") {
  const auto pattern = [](int number, int x, int y = 0) {
    VideoJob job = unplugged({{cp::PAT_GEN_SEL, number}});
    job.videos[0].mode.vertical.active = 40;
    job.least_end = job.videos[0].frame_start(6);
    return rgb_at(job.write(lanes_ready + microseconds(400), {{cp::PAT_GEN_EN, 1}}).picture(), x,
                  y);
  };
  CHECK(pattern(0, 5) == blue);
  const std::vector<Pixel> bars{{255, 255, 255}, {255, 255, 0}, {0, 255, 255}, {0, 255, 0},
                                {255, 0, 255},   {255, 0, 0},   blue,          {0, 0, 0}};
  for (int bar = 0; bar < 8; ++bar) CHECK(pattern(1, 8 * bar + 4) == bars[bar]);
  CHECK(pattern(2, 10) == Pixel{40, 40, 40});
  CHECK(pattern(3, 20) == Pixel{0, 0, 80});
  CHECK(pattern(4, 63) == Pixel{252, 0, 0});
  CHECK(pattern(5, 31, 31) == bars[0]);
  CHECK(pattern(5, 32, 31) == bars[7]);
  CHECK(pattern(5, 32, 32) == bars[0]);

  Writes colour{{cp::CP_DEF_COL_MAN_VAL, 1},
                {cp::DEF_COL_CHA, 10},
                {cp::DEF_COL_CHB, 20},
                {cp::DEF_COL_CHC, 30}};
  CHECK(rgb_at(unplugged(colour).picture(), 3, 3) == Pixel{20, 10, 30});
  for (const Write& write : format_writes(csi2::yuv422_8bit)) colour.push_back(write);
  const Bytes uyvy = unplugged(colour).picture().data;
  CHECK(Bytes(uyvy.begin(), uyvy.begin() + 4) == Bytes{30, 10, 20, 10});
}

TEST_CASE("each free-run bit has its say when the input goes") {
  CHECK_THAT(sources_of(unplugged({}).run()), Catch::Matches("IIF+"));
  CHECK(sources_of(unplugged({{cp::HDMI_FRUN_EN, 0}}).run()) == "II");
  CHECK(sources_of(unplugged({{io::CP_BYPASS, 1}}).run()) == "II");

  VideoJob job = unplugged({{cp::DIS_AUTO_PARAM_BUFF, 1}});
  job.least_end = milliseconds(20);
  CHECK(job.picture().width == 720);

  VideoJob other_standard = unplugged({{cp::HDMI_FRUN_MODE, 1}});
  CHECK_THAT(sources_of(other_standard.run()), Catch::Matches("F+"));
  other_standard.write(other_standard.settings.back().time, {{io::CP_VID_STD, 0x88}});
  other_standard.videos[0].mode = *hdmi::find_mode("vga");
  other_standard.videos[0].frames = 1;
  CHECK(sources_of(other_standard.run()) == "I");
}

TEST_CASE("the stream stays well-formed wherever the input comes and goes") {
  const bool interlaced = GENERATE(false, true);
  const int line = GENERATE(range(0, 33, 2));
  VideoJob job = unplugged({});
  Video& first = job.videos[0];
  first.mode = tiny_mode(interlaced);
  first.frames = 2 + line / 33.0;
  Video second = first;
  second.mode.horizontal.active = 96;
  second.start = first.frame_start(8) + microseconds(3) * line;
  second.frames = 4;
  job.videos.push_back(second);
  CAPTURE(interlaced, line);
  CHECK_THAT(sources_of(job.run()), Catch::Matches("I{2,3}F{3,}I{4}"));
}

TEST_CASE("forcing free-run and releasing it cuts no frame") {
  VideoJob job;
  Video& video = job.videos[0];
  video.mode = tiny_mode(GENERATE(false, true));
  video.frames = 9;
  job.write(video.frame_start(2.3) + Cp::latency, {{io::CP_FORCE_FREERUN, 1}});
  job.write(video.frame_start(5.4) + Cp::latency, {{io::CP_FORCE_FREERUN, 0}});
  const Outcome outcome = job.run();
  CHECK(sources_of(outcome) == "IIIFFFII");
  CHECK(outcome.findings.empty());
}

TEST_CASE("the status follows the input, with the transmitter off and through a reset") {
  VideoJob job({{txa::CSITX_PWRDN, 1}, {io::CP_FREE_RUN_EN, 1}});
  Video& video = job.videos[0];
  video.mode = *hdmi::find_mode("480p");
  video.frames = 0.2;
  job.write(milliseconds(3), {}).write(microseconds(3100), {});
  job.settings[1].value.in_reset = true;
  job.settings[1].value.core_powered = false;
  const Outcome outcome = job.run();

  using Values = std::vector<int>;
  const auto status_at = [&](Time time) {
    Values values;
    for (const Field& field : {io::CP_LOCK_RAW, io::CP_UNLOCK_RAW, cp::CP_FREE_RUN, cp::STDI_DVALID,
                               cp::BL, cp::LCF, cp::LCVS}) {
      values.push_back(outcome.status(field, time));
    }
    return values;
  };
  CHECK(status_at(milliseconds(1)) == Values{0, 1, 1, 0, 0, 0, 0});
  CHECK(status_at(milliseconds(2)) == Values{1, 0, 0, 1, 7280, 525, 6});
  CHECK(status_at(microseconds(3102)) == Values{0, 1, 0, 0, 0, 0, 0});
  CHECK(status_at(milliseconds(4)) == status_at(milliseconds(2)));
  CHECK(status_at(never) == status_at(milliseconds(1)));
  CHECK(outcome.events.empty());
}

TEST_CASE("lines that last too long are refused") {
  VideoJob job;
  job.videos[0].mode.horizontal.back_porch = 4300;
  const Outcome outcome = job.run();
  CHECK(ids(outcome.findings) == Ids{"CP-LINE-TIME"});
  CHECK(outcome.headers().empty());
}
