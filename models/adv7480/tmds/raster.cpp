#include "advsim/models/adv7480/tmds/raster.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/tmds/findings.hpp"
#include "advsim/models/adv7480/tmds/kernels.hpp"

namespace advsim::tmds {

namespace {

namespace io = adv7480::io;
namespace hdmi_map = adv7480::hdmi_map;
using Kind = hdmi::Event::Kind;

/// One wrong bit turns a control symbol into that of the other VSYNC level.
constexpr int vsync_filter_clocks = 4;

struct FieldRegisters {
  Field height, total, front_porch, sync, back_porch;
};

constexpr std::array<FieldRegisters, 2> field_registers{{
    {hdmi_map::FIELD0_HEIGHT, hdmi_map::FIELD0_TOTAL_HEIGHT, hdmi_map::FIELD0_VS_FRONT_PORCH,
     hdmi_map::FIELD0_VS_PULSE_WIDTH, hdmi_map::FIELD0_VS_BACK_PORCH},
    {hdmi_map::FIELD1_HEIGHT, hdmi_map::FIELD1_TOTAL_HEIGHT, hdmi_map::FIELD1_VS_FRONT_PORCH,
     hdmi_map::FIELD1_VS_PULSE_WIDTH, hdmi_map::FIELD1_VS_BACK_PORCH},
}};

void show_timing(Time time, const hdmi::Timing& timing, Reporter& out) {
  out.set(time, hdmi_map::LINE_WIDTH, timing.width);
  out.set(time, hdmi_map::TOTAL_LINE_WIDTH, timing.total());
  out.set(time, hdmi_map::HSYNC_FRONT_PORCH, timing.front_porch);
  out.set(time, hdmi_map::HSYNC_PULSE_WIDTH, timing.sync);
  out.set(time, hdmi_map::HSYNC_BACK_PORCH, timing.back_porch);
  out.set(time, hdmi_map::INTERLACED, timing.interlaced);
  for (int field = 0; field < 2; ++field) {
    const FieldRegisters& registers = field_registers[field];
    const hdmi::Timing::FieldLines& lines = timing.fields[field];
    out.set(time, registers.height, lines.height);
    out.set(time, registers.total, lines.total_halves);
    out.set(time, registers.front_porch, lines.front_porch_halves);
    out.set(time, registers.sync, lines.sync_halves);
    out.set(time, registers.back_porch, lines.back_porch_halves);
  }
}

}  // namespace

std::optional<Instant> Raster::follow(const Stretch& stretch, const Span& span, Reporter& out) {
  if (de_ != (stretch.period == Period::video)) {
    de_ = !de_;
    const bool was_locked = horizontal_.locked();
    horizontal_.on_de(span.clock, de_);
    if (!was_locked && horizontal_.locked()) {
      vertical_ = VerticalFilter(horizontal_.shape(), span.clock);
      line_start_ = span.time();
      measure(line_start_, out);
    }
    vsync_changed_for_ = 0;
  }
  if (stretch.syncs < 0) return std::nullopt;
  const bool hsync = (stretch.syncs & 1) != 0;
  if (hsync_ == !hsync) horizontal_.on_hsync(span.clock, hsync);
  hsync_ = hsync;

  const bool vsync = (stretch.syncs & 2) != 0;
  if (vsync_ != vsync) return follow_vsync(vsync, span, out);
  vsync_changed_for_ = 0;
  return std::nullopt;
}

std::optional<Instant> Raster::follow_vsync(bool level, const Span& span, Reporter& out) {
  if (!vsync_) {
    vsync_ = level;
    return std::nullopt;
  }
  if (vsync_changed_for_ == 0) vsync_changed_at_ = span.clock;
  const int missing = vsync_filter_clocks - vsync_changed_for_;
  if (span.count < missing) {
    vsync_changed_for_ += static_cast<int>(span.count);
    return std::nullopt;
  }
  vsync_ = level;
  vsync_changed_for_ = 0;
  const bool was_locked = locked();
  if (!horizontal_.locked() || !vertical_.on_vsync(vsync_changed_at_, level)) return std::nullopt;

  const Instant at = span.at(missing - 1);
  if (!was_locked && locked()) {
    measure(at.time, out);
    out.event(Kind::video_locked, at);
    if (repetition_ != avi_.repetition) {
      out.finding(rules::hdmi_format(
          at.time,
          fmt::format("the AVI InfoFrame says that each pixel is sent {} times, but a line has {} "
                      "active clocks of {}; none are dropped",
                      avi_.repetition, timing_.width, timing_.total()),
          "correct the PR field in the source's AVI InfoFrame", "repetition"));
    }
  }
  out.event(Kind::vsync, at);
  return at;
}

Raster::Columns Raster::store_pixels(const Span& span, Reporter& out) {
  if (!locked() || vertical_.row() < 0) return {};
  const LineShape& shape = horizontal_.shape();
  const int column = static_cast<int>(span.clock - horizontal_.line_start()) - shape.blanking();
  const int first = std::max(column, 0);
  const int count = column + static_cast<int>(span.count) - first;
  if (count <= 0) return {};
  if (planes_[0].empty()) planes_ = out.planes(shape.width);
  decode_pixels(span.words + (first - column), count, planes_[0].data() + first,
                planes_[1].data() + first, planes_[2].data() + first);
  return {first, count};
}

void Raster::end_line(Instant at, Reporter& out) {
  const bool was_locked = locked();
  if (!was_locked || vertical_.row() < 0) field_pixels_ = avi_.pixels;
  if (was_locked) send_line(at.time, out);
  line_start_ = at.time;

  vertical_.next_line(horizontal_.line_active());
  const bool lines_fit = horizontal_.next_line();
  if (lines_fit && locked() == was_locked) return;
  if (was_locked) {
    out.event(Kind::video_lost, at);
    out.finding(rules::tmds_sync_lost(
        at.time, fmt::format("{} no longer fit the locked picture of {} x {}",
                             lines_fit ? "VSYNC and the active lines" : "HSYNC and DE",
                             timing_.width, timing_.fields[0].height)));
  }
  if (!lines_fit) {
    horizontal_ = {};
    vertical_ = {};
  }
  measure(at.time, out);
}

void Raster::send_line(Time end, Reporter& out) {
  // The first of each repeated pixel: in 4:2:2 that leaves Cb and Cr alternating as usual.
  if (repetition_ > 1 && vertical_.row() >= 0) {
    for (std::vector<std::uint8_t>& plane : planes_) {
      for (int x = 0; x < timing_.width; ++x) plane[x] = plane[x * repetition_];
      plane.resize(timing_.width);
    }
  }
  out.line({line_start_, end, timing_, field_pixels_, av_mute_, vertical_.second_field(),
            vertical_.since_vsync(), vertical_.row(), std::exchange(planes_, {})});
}

void Raster::set_avi(const Avi& avi, Instant at, Reporter& out) {
  // Another repetition is another width, which firmware must hear about.
  if (avi.repetition != avi_.repetition && locked()) {
    vertical_.unlock();
    planes_ = {};
    out.event(Kind::video_lost, at);
  }
  avi_ = avi;
  measure(at.time, out);
}

void Raster::stop(Instant at, Time last_edge, Reporter& out) {
  if (locked()) {
    // A file ends with its last pixel, before the edge that would end that line.
    if (at.clock == horizontal_.line_end()) {
      const Time period = (last_edge - line_start_) / (horizontal_.shape().total() - 1);
      send_line(std::min(last_edge + period, at.time), out);
    }
    out.event(Kind::video_lost, at);
  }
  *this = {};
  measure(at.time, out);
}

void Raster::measure(Time time, Reporter& out) {
  const LineShape line = horizontal_.locked() ? horizontal_.shape() : LineShape{};
  const bool fits = line.width % avi_.repetition == 0 && line.total() % avi_.repetition == 0;
  repetition_ = fits ? avi_.repetition : 1;
  timing_ = {line.width / repetition_, line.front_porch / repetition_, line.sync / repetition_};
  timing_.back_porch = line.total() / repetition_ - timing_.total();
  const std::array<FieldShape, 2> fields =
      locked() ? vertical_.fields() : std::array<FieldShape, 2>{};
  timing_.interlaced = fields[0].interlaced();
  timing_.fields = {fields[0].lines, fields[1].lines};

  // The lock bits come last, so that whoever sees them finds the measurements in place.
  show_timing(time, timing_, out);
  out.set(time, hdmi_map::PIXEL_REPETITION, repetition_ - 1);
  out.set(time, hdmi_map::HSYNC_POLARITY, line.sync_high);
  out.set(time, hdmi_map::VSYNC_POLARITY, fields[0].sync_high);
  const int height = fields[0].lines.height * (timing_.interlaced ? 2 : 1);
  const bool known = locked() || avi_.pixels.from_avi;
  out.set(time, hdmi_map::HDMI_COLORSPACE, known ? colorspace_code(avi_.pixels, height) : 0);
  out.set(time, hdmi_map::DE_REGEN_FILTER_LOCKED, horizontal_.locked());
  out.set(time, io::DE_REGEN_LCK_RAW, horizontal_.locked());
  out.set(time, hdmi_map::VERT_FILTER_LOCKED, locked());
  out.set(time, io::V_LOCKED_RAW, locked());
}

}  // namespace advsim::tmds
