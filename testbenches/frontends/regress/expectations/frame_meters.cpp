#include "advsim/testbenches/frontends/regress/expectations/frame_meters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace advsim::scenario {

namespace {

/// A frame that ends this near the end of a run may not have left the receiver.
constexpr Time delivery = milliseconds(1);
/// Of any standard video mode. A longer time between frames is an outage.
constexpr Time longest_period = milliseconds(42);

}  // namespace

void LastFrame::add(std::shared_ptr<const Frame> frame) {
  const Time since_last = frame_ ? frame->time - frame_->time : never;
  period_ = std::max(frame->time - frame->start, since_last <= longest_period ? since_last : 0);
  frame_ = std::move(frame);
}

std::string LastFrame::why_stale(Time now) const {
  if (!frame_) return "no frame";
  if (now - frame_->time <= period_ + period_ / 2 + delivery) return "";
  return fmt::format("no fresh frame: the last ended at {}, {} earlier", format_time(frame_->time),
                     format_time(now - frame_->time));
}

void GapMeter::add(Time frame_end, bool live) {
  if (!check_.window.contains(frame_end) || check_.live.value_or(live) != live) return;
  const Time before = std::exchange(last_, frame_end);
  if (before == never) {
    // No chip has frames from power-on, so a window from then opens with the first.
    if (check_.window.after != 0) longest_ = {check_.window.after, frame_end - check_.window.after};
    return;
  }
  const Gap gap{before, frame_end - before};
  if (gap.length > longest_.length) longest_ = gap;
  if (gap.length < shortest_.length) shortest_ = gap;
}

std::string GapMeter::wanted() const {
  std::string limits = "at most " + format_time(check_.most);
  if (check_.least != 0) {
    limits = check_.most == never ? "at least " + format_time(check_.least)
                                  : format_time(check_.least) + " to " + format_time(check_.most);
  }
  const char* kind = check_.live.value_or(true) ? "live " : "free-run ";
  return fmt::format("{} between {}frames", limits, check_.live ? kind : "");
}

html::Expectation GapMeter::result(Time end) const {
  if (shortest_.length == never)
    return {wanted(), false, last_ == never ? "no frame" : "only one frame"};
  const Gap tail{last_, std::min(check_.window.until, end - delivery) - last_};
  const Gap longest = tail.length > longest_.length ? tail : longest_;
  return {wanted(), shortest_.length >= check_.least && longest.length <= check_.most,
          fmt::format("a longest gap of {} from {}, and a shortest of {} from {}",
                      format_time(longest.length), format_time(longest.from),
                      format_time(shortest_.length), format_time(shortest_.from))};
}

}  // namespace advsim::scenario
