#include "testbenches/command/stop_rule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "testbenches/command/findings.hpp"

namespace advsim::command {

void StopRule::update(Time now, Time scripts_ended, bool locked) {
  scripts_ended_ = scripts_ended;
  if (counting_from_ == never && now >= scripts_ended && (locked || !waits_for_lock_)) {
    counting_from_ = now;
  }
}

void StopRule::count(const Frame& frame) {
  ++seen_;
  if (frame.start < counting_from_) return;
  ++counted_;
  last_progress_ = frame.time;
}

Time StopRule::deadline() const {
  if (scripts_ended_ == never) return never;
  return time_ ? scripts_ended_ + *time_ : std::max(scripts_ended_, last_progress_) + patience;
}

std::optional<Finding> StopRule::shortfall(Time now, std::string_view why_no_start) const {
  if (time_) {
    if (seen_ > 0) return std::nullopt;
    return rules::run_no_frames(now,
                                fmt::format("no whole frame arrived in {}", format_time(*time_)),
                                "see the other findings, or allow 150 ms for the first frame");
  }
  if (counted_ >= wanted_) return std::nullopt;
  return rules::run_timeout(now,
                            counting_from_ == never
                                ? fmt::format("{} in {}", why_no_start, format_time(patience))
                                : fmt::format("{} of {} frames arrived, then none for {}", counted_,
                                              wanted_, format_time(patience)),
                            "the chip's own findings give the cause");
}

}  // namespace advsim::command
