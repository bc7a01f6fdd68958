#pragma once

#include <algorithm>

#include "advsim/models/adv728x/sdp/line_tracker.hpp"

namespace advsim::sdp {

/// The line-locked clock, and the FIFO between it and the decoder. The clock has the source's mean
/// line length; jitter and jumps go into the FIFO, which a small change of rate then re-centres.
class OutputClock {
 public:
  /// From the sync of the newest input line to the EAV of the line that it completes.
  static constexpr Time latency = microseconds(300);

  LineClock next(Time now, const TrackedLine& line, int cycles) {
    const Time wanted = duration(line.smooth_start) + latency;
    const Time period = duration(line.period);
    // Under 1 %, which the D-PHY's timing has to spare.
    const Time trim = period / 128;
    const Time start = end_ > now ? end_ : wanted;
    // The next line may take this long to decode, and must be in the FIFO when this one ends.
    constexpr Time longest_wait = microseconds(160);
    end_ = std::max(start + period + std::clamp((wanted - start) / 64, -trim, trim),
                    now + longest_wait);
    return {start, end_, cycles};
  }

 private:
  Time end_ = 0;
};

}  // namespace advsim::sdp
