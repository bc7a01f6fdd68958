#include "advsim/models/adv7480/cp/cp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/cp/findings.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"

namespace advsim {

using namespace adv7480;

namespace {

/// A line is worked on this long after its start: by then it has come, or never will.
constexpr Time line_wait = Cp::latency - cp_lead;
/// Between the lines of two sources: room for Transmitter A to end a frame.
constexpr Time source_gap = microseconds(16);
constexpr Time status_delay = microseconds(1);
constexpr int vid_std_480p = 0x4A;

// Halfway down the picture parts the blank lines ahead of it from those behind.
bool is_ahead_of_picture(const hdmi::Line& line) {
  const hdmi::Timing::FieldLines& field = line.timing.fields[0];
  return line.row < 0 &&
         2 * line.since_vsync < field.sync_halves + field.back_porch_halves + field.height;
}

}  // namespace

void Cp::put(hdmi::Line line) {
  const Time duration = line.end - line.start;
  if (duration > longest_line) {
    findings.push(rules::cp_line_time(line.end,
                                      fmt::format("a line lasts {}; the limit is {}",
                                                  format_time(duration), format_time(longest_line)),
                                      "use a mode with a higher line rate"));
  } else if (duration > 0 && line.timing.width > 0) {
    const Time due = line.start + line_wait;
    waiting_.push(due, std::move(line));
  }
}

void Cp::put(const hdmi::Event& event) {
  using Kind = hdmi::Event::Kind;
  const bool locked = event.kind == Kind::video_locked;
  if (locked || event.kind == Kind::video_lost || event.kind == Kind::clock_lost) {
    lock_changes_.push(event.time + hdmi::receiver_latency + status_delay, locked);
  }
}

Time Cp::next_event() const {
  return std::min({settings_.next_change(), waiting_.next_due(), lock_changes_.next_due(),
                   input_ ? input_end_ + line_wait : never,
                   free_run_ ? free_run_->next_start() - cp_lead : never});
}

void Cp::advance_to(Time now) {
  for (Time due = next_event(); due <= now && due != never; due = next_event()) step(due);
}

bool Cp::forced_to_free_run() const {
  return registers()[io::CP_FORCE_FREERUN] != 0 || registers()[cp::PAT_GEN_EN] != 0;
}

bool Cp::should_free_run() const {
  if (registers()[io::CP_BYPASS] != 0) return false;
  if (forced_to_free_run()) return true;
  if (registers()[io::CP_FREE_RUN_EN] == 0 || registers()[cp::HDMI_FRUN_EN] == 0) return false;
  if (!input_) return !lock_announced_ && waiting_.empty();
  return registers()[cp::HDMI_FRUN_MODE] != 0 &&
         !(standard_ && measured_ && standard_->has_picture_of(*measured_));
}

void Cp::step(Time now) {
  if (settings_.next_change() <= now) take_settings(now);
  const bool powered = settings_.current().core_powered;
  while (lock_changes_.next_due() <= now) {
    lock_announced_ = lock_changes_.pop().value && powered;
    status_stale_ = true;
  }

  if (waiting_.next_due() <= now) {
    const hdmi::Line line = waiting_.pop().value;
    if (powered) take(line, now);
  } else if (input_ && input_end_ + line_wait <= now) {
    lose_input();
  }
  run_free(now);
  if (std::exchange(status_stale_, false)) publish_status(now);
}

void Cp::take_settings(Time now) {
  const Adv7480Settings& settings = settings_.at(now);
  standard_ = standard_raster(registers()[io::CP_VID_STD], registers()[io::CP_V_FREQ]);
  feeds_txa_ = settings.core_powered && cp_feeds_txa(registers());
  feeds_pixel_port_ = settings.core_powered && pixel_port_is_output(registers());
  status_stale_ = true;
  if (!settings.core_powered) {
    lose_input();
    lock_announced_ = false;
  }
  if (settings.in_reset) measured_.reset();
  if (!has_listener()) {
    stop_passing();
    free_run_.reset();
  }
}

void Cp::take(const hdmi::Line& line, Time now) {
  if (input_ && line.start != input_end_) lose_input();
  if (!input_ || line.row == 0 || line.av_mute != input_->av_mute) {
    input_ = CpInput{line.timing, line.pixels, line.end - line.start, line.av_mute};
    measured_ = measured_raster(line);
    status_stale_ = true;
  }
  input_end_ = line.end;

  const bool opens = !field_ && is_ahead_of_picture(line) && open_field(line, now);
  if (!passing_) return;
  CpLine out{line.start + latency, line.end + latency, *passing_, opens, line.second_field, {}};
  if (field_) {
    out.samples = field_->take(line, registers());
    if (field_->finished()) field_.reset();
  }
  send(std::move(out));
}

bool Cp::open_field(const hdmi::Line& line, Time now) {
  const hdmi::Timing& timing = line.timing;
  if (!(timing.interlaced && line.second_field)) {
    const bool clear = passing_ || (!free_run_ && line.start + latency >= sent_until_ + source_gap);
    stop_passing();
    if (!clear || !has_listener() || should_free_run()) return false;
    window_ = programmed_window(registers(), timing, now, findings);
    passing_ =
        CpFrame{output_format(registers(), now, findings),
                timing.width + window_.right - window_.left, timing.total(), timing.interlaced};
  }
  if (passing_) field_.emplace(line, window_, *passing_);
  return passing_.has_value();
}

void Cp::lose_input() {
  input_.reset();
  stop_passing();
  status_stale_ = true;
}

void Cp::stop_passing() {
  passing_.reset();
  field_.reset();
}

// A forced frame runs to its end. One that only stands in gives way at once, so that the input's
// first frame is not lost.
void Cp::run_free(Time now) {
  if (passing_) return;
  const bool wanted = has_listener() && should_free_run();
  if (!free_run_) {
    if (!wanted) return;
    free_run_.emplace(std::max(now + cp_lead, sent_until_ + source_gap));
  } else if (!wanted && (free_run_->standing_in() || free_run_->between_frames())) {
    return free_run_.reset();
  }

  if (free_run_->next_start() - cp_lead > now) return;
  if (free_run_->between_frames()) {
    const CpRaster raster = free_run_raster(now);
    free_run_->begin_frame(raster, registers(), output_format(registers(), now, findings),
                           !forced_to_free_run());
  }
  send(free_run_->next_line());
}

CpRaster Cp::free_run_raster(Time now) {
  if (measured_ && registers()[cp::DIS_AUTO_PARAM_BUFF] == 0) return *measured_;
  if (standard_) return *standard_;
  findings.push(rules::cp_vid_std(
      now,
      fmt::format("CP_VID_STD 0x{:02X} with CP_V_FREQ {} is no known timing, so free-run is 480p",
                  registers()[io::CP_VID_STD], registers()[io::CP_V_FREQ]),
      "write a standard's code to IO 0x05, such as 0x53 for 720p or 0x5E for 1080p"));
  return standard_raster(vid_std_480p, 0).value_or(CpRaster{});
}

void Cp::send(CpLine line) {
  sent_until_ = line.end;
  if (feeds_txa_ && feeds_pixel_port_) pixel_lines.push(line);
  (feeds_txa_ ? lines : pixel_lines).push(std::move(line));
}

void Cp::publish_status(Time now) {
  const Adv7480Settings& settings = settings_.current();
  if (settings.in_reset) {
    status_ = {};
    return;
  }
  Readback status = cp_status(registers(), input_, settings.core_powered && should_free_run());
  if (same_bits(status, status_)) return;
  status_ = status;
  readback.push({now + status_delay, std::move(status)});
}

}  // namespace advsim
