#include <catch2/catch.hpp>

#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/models/core/timing_tables.hpp"
#include "tests/models/adv7480/txa/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;

namespace {

/// Two frames of one row, at `mode`'s line rate. Lines flow as the clock lane starts and stops.
VideoJob rate_job(hdmi::Mode mode, std::uint8_t type, int lanes) {
  VideoJob job(format_writes(type));
  mode.vertical = {1, 1, 1, 1};
  mode.interlaced = false;
  Video& video = job.videos[0];
  video.mode = mode;
  video.frames = 3.5;
  video.start = 0;
  video.start = lanes_ready - microseconds(15) - Cp::latency - video.line_start(1);
  job.write(0, {{txa::NUM_LANES, lanes}});
  job.write(video.frame_start(3) + Cp::latency - microseconds(14), {{txa::ZERO_CLK_LANE, 1}});
  return job;
}

void check_timing_table(const LaneMeter& meter, double exact_ui) {
  using namespace timing::dphy;
  const auto ui = static_cast<Time>(exact_ui);
  const auto check = [&](const TimingRow& row, LaneMeter::Range range) {
    CAPTURE(row.name, range.least, range.most);
    REQUIRE(range.least != never);
    CHECK((row.allows(range.least, ui) && row.allows(range.most, ui)));
  };
  check(t9, meter.data.lpx);
  check(t10, meter.data.prepare);
  check(t11, meter.data.prepare_and_zero);
  check(t12, meter.data.trail);
  CHECK(meter.data.trail.least >= 8 * ui);
  CHECK(t14.allows(meter.data.trail.most + t13.at(Corner::max), ui));
  check(t15, meter.data.exit);
  check(wakeup, meter.data.wakeup);
  check(init, meter.data.init);
  check(skew, meter.skew);
  check(clk_lpx, meter.clock.lpx);
  check(clk_prepare, meter.clock.prepare);
  check(clk_zero, meter.clock.prepare_and_zero);
  check(clk_pre, meter.clock_pre);
  check(clk_post, meter.clock_post);
  check(clk_trail, meter.clock.trail);
  check(wakeup, meter.clock.wakeup);
  check(init, meter.clock.init);
  // Every bit of every burst, those next to a line's end included.
  CHECK(meter.ui.least > exact_ui - 2);
  CHECK(meter.ui.most < exact_ui + 2);
}

void check_cell(const hdmi::Mode& mode, const csi2::PictureType& type, int lanes) {
  const Outcome outcome = rate_job(mode, type.code, lanes).run(Level::pins);
  CHECK(outcome.finding_log == std::vector<std::string>{});
  REQUIRE(outcome.frames.size() == 2);
  CHECK(outcome.frames[1].width == mode.width());
  CHECK(outcome.lanes == lanes);
  for (int pair = 0; pair < 4; ++pair) CHECK((outcome.meter.bursts[pair] > 0) == (pair < lanes));
  check_timing_table(outcome.meter,
                     1e12 * lanes / mode.pixel_clock.hertz() / type.bits_per_pixel());
}

}  // namespace

TEST_CASE("each cell of the rate table meets D-PHY's timing, and the others name their cure") {
  // The lane counts that work at 16, 18, 20 and 24 bits a pixel.
  using Cells = std::array<std::string, 4>;
  const std::string all = "1 or 2 or 4";
  const auto [name, cells] = GENERATE_COPY(table<std::string, Cells>({
      {"480i", {"1 or 2", "1 or 2", "1 or 2", all}},
      {"vga", {all, all, all, all}},
      {"576p", {all, all, all, all}},
      {"svga", {all, all, all, all}},
      {"xga", {"2 or 4", "2 or 4", "2 or 4", "2 or 4"}},
      {"1080i60", {"2 or 4", "2 or 4", "2 or 4", "2 or 4"}},
      {"sxga", {"2 or 4", "2 or 4", "4", "4"}},
      {"1080p60", {"4", "4", "4", "4"}},
      {"1600x1200", {"4", "4", "4", "4"}},
  }));
  const hdmi::Mode& mode = *hdmi::find_mode(name);
  for (const csi2::PictureType& type : csi2::picture_types) {
    const std::string& usable = cells[std::min(3, (type.bits_per_pixel() - 16) / 2)];
    for (const int lanes : {1, 2, 4}) {
      CAPTURE(name, type.name, lanes);
      if (usable.find(std::to_string(lanes)) != std::string::npos) {
        check_cell(mode, type, lanes);
        continue;
      }
      const Outcome outcome = rate_job(mode, type.code, lanes).run();
      CHECK(outcome.headers().empty());
      REQUIRE(ids(outcome.findings) == Ids{"TXA-RATE"});
      CHECK_THAT(outcome.findings[0].remedy, Catch::StartsWith("use " + usable + " lane"));
    }
  }
}

TEST_CASE("D-PHY's timing is met from 80 to 1000 Mb/s, and no further") {
  const auto at_rate = [](std::int64_t bits_per_second) {
    hdmi::Mode mode = tiny_mode();
    mode.pixel_clock = Clock(bits_per_second, 16);
    return mode;
  };
  const csi2::PictureType& type = csi2::picture_types[0];
  for (std::int64_t rate = 80; rate < 1000; rate += rate / 20) {
    CAPTURE(rate);
    check_cell(at_rate(rate * 1'000'000), type, 1);
  }
  check_cell(at_rate(1'000'000'000), type, 1);
  for (const std::int64_t rate : {79'990'000, 1'000'100'000}) {
    CHECK(ids(rate_job(at_rate(rate), type.code, 1).run().findings) == Ids{"TXA-RATE"});
  }
}

TEST_CASE("every mode fits its lines in every format, on the fewest lanes that carry it") {
  for (const hdmi::Mode& mode : hdmi::modes()) {
    for (const csi2::PictureType& type : csi2::picture_types) {
      const double rate = mode.pixel_clock.hertz() * type.bits_per_pixel();
      CAPTURE(mode.name, type.name);
      const int lanes = rate <= 1e9 ? 1 : (rate <= 2e9 ? 2 : 4);
      CHECK(rate_job(mode, type.code, lanes).picture().width == mode.width());
    }
  }
}

TEST_CASE("short blanking costs the line packets first, and then the picture") {
  VideoJob job({{txa::LINE_SYNC_EN, 1}});
  job.videos[0].mode.horizontal = {64, 8, 8, 12};
  const Outcome without_sync = job.run();
  CHECK(ids(without_sync.findings) == Ids{"TXA-LINE-SYNC"});
  CHECK(without_sync.frames.size() == 2);

  job.videos[0].mode.horizontal = {64, 2, 2, 2};
  const Outcome refused = job.run();
  CHECK(ids(refused.findings) == Ids{"TXA-BLANKING"});
  CHECK(refused.headers().empty());
}

TEST_CASE("free-run that does not suit the lanes is only a warning, unless it is forced") {
  VideoJob job({{io::CP_FREE_RUN_EN, 1}, {io::CP_VID_STD, 0x96}, {txa::NUM_LANES, 1}});
  job.videos[0].start = milliseconds(18);
  job.write(milliseconds(18), {{io::CP_FREE_RUN_EN, 0}});
  const Outcome outcome = job.run();
  CHECK(ids(outcome.findings) == Ids{"TXA-FREE-RUN"});
  CHECK(outcome.frames.size() == 2);

  job.settings.resize(1);
  CHECK(ids(job.write(0, {{cp::PAT_GEN_EN, 1}}).run().findings) == Ids{"TXA-RATE"});
}
