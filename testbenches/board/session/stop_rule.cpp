#include "advsim/testbenches/board/session/stop_rule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/testbenches/board/session/findings.hpp"

namespace advsim {

void StopRule::update(Time now, Time host_ended, const BoardView& board) {
  host_ended_ = host_ended;
  if (counting_from_ != never || now < host_ended) return;
  const SourceStatus sources = board.sources();
  if (wanted_ == 0 || !sources.video || (board.view().locked() && !sources.awaits_hdcp))
    counting_from_ = now;
}

Time StopRule::next_update(Time now) const { return std::min(now + milliseconds(1), deadline()); }

void StopRule::count(const Frame& frame, bool live) {
  ++seen_;
  if (frame.start < counting_from_) return;
  ++counted_;
  lost_picture_ = lost_picture_ || (!live && counted_live_ > 0);
  counted_live_ += live ? 1 : 0;
  last_progress_ = frame.time;
}

Time StopRule::deadline() const {
  if (host_ended_ == never) return never;
  return time_ ? host_ended_ + *time_ : std::max(host_ended_, last_progress_) + patience;
}

std::optional<Finding> StopRule::shortfall(Time now, const BoardView& board) const {
  if (host_ended_ == never) return std::nullopt;
  if (time_) return shortfall_after(now, *time_);
  if (counted_ >= wanted_) {
    // The first after lock may still be the free-run picture.
    const bool all_live = !lost_picture_ && (counted_live_ > 0 || counted_ < 2);
    if (all_live || wanted_ == 0 || !board.sources().video) return std::nullopt;
    return rules::run_not_live(
        now, fmt::format("only {} of the {} frames showed the input", counted_live_, counted_),
        "see the other findings; if a file has ended, add --loop");
  }
  const char* why_no_start = board.view().locked() ? "the source did not authenticate"
                                                   : "the chip did not lock to its input";
  return rules::run_timeout(now,
                            counting_from_ == never
                                ? fmt::format("{} in {}", why_no_start, format_time(patience))
                                : fmt::format("{} of {} frames arrived, then none for {}", counted_,
                                              wanted_, format_time(patience)),
                            "the chip's own findings give the cause");
}

std::optional<Finding> StopRule::shortfall_after(Time now, Time length) const {
  if (seen_ > 0) return std::nullopt;
  return rules::run_no_frames(now, fmt::format("no whole frame arrived in {}", format_time(length)),
                              "see the other findings, or allow 150 ms for the first frame");
}

}  // namespace advsim
