#include "advsim/models/adv728x/sdp/line_tracker.hpp"

#include <array>

namespace advsim::sdp {

namespace {

// Table 2 asks for +-5 % of either standard's line.
constexpr Place shortest_line = span(nanoseconds(59'300));
constexpr Place longest_line = span(nanoseconds(68'500));

constexpr Place capture_window = span(microseconds(10));
constexpr Place on_time = span(nanoseconds(2500));
constexpr int least_depth = millivolts(35);  // Table 2 asks for 20 % of 286 mV.

/// The windows shrink with a short line, or its picture would reach into the porch's.
SyncLevels levels_at(const SyncSlicer& slicer, Place edge, Place period) {
  const auto scaled = [period](int ns) { return period * ns / 63'500; };
  return {slicer.mean(edge + scaled(1200), scaled(2300)),
          slicer.mean(edge + scaled(5800), scaled(2600))};
}

}  // namespace

TrackedLine LineTracker::next(const SyncSlicer& slicer, int noise, bool smoothing) {
  TrackedLine line{predicted_, predicted_, period_, false, std::nullopt};
  if (locked()) track(slicer, noise, smoothing, line);
  if (!locked() || misses_ >= 4) search(slicer, line);
  line.period = period_;
  predicted_ = line.smooth_start + period_;
  return line;
}

void LineTracker::track(const SyncSlicer& slicer, int noise, bool smoothing, TrackedLine& line) {
  std::optional<SyncPulse> nearest;
  slicer.for_each_pulse(
      predicted_ - capture_window, predicted_ + capture_window, slice_level(),
      [&](const SyncPulse& pulse) {
        if (!nearest || std::abs(pulse.edge - predicted_) < std::abs(nearest->edge - predicted_)) {
          nearest = pulse;
        }
      });
  if (!nearest) {
    ++misses_;
    confidence_ -= 2;
    return;
  }
  misses_ = 0;
  line.found = true;

  const Place error = nearest->edge - predicted_;
  confidence_ = std::min(confidence_ + (std::abs(error) < on_time ? 1 : -2), 16);
  steer(error);
  line.smooth_start = predicted_;

  // Smooth away what the noise explains, and follow the rest: that is real timing error, and
  // resampling from it is what holds a tape's picture straight.
  const Place noise_error = span(nanoseconds(220)) * noise / std::max(depth_.value(), least_depth);
  jitter_.update(static_cast<int>(std::min(std::abs(error), span(nanoseconds(200)))), 64);
  jittery_ = jitter_.value() > span(nanoseconds(40)) + 2 * noise_error;
  const bool real = std::abs(error) > span(nanoseconds(20)) + 4 * noise_error;
  line.start = !smoothing || jittery_ || real ? nearest->edge : predicted_;

  if (!nearest->is_line_sync()) return;
  line.levels = levels_at(slicer, nearest->edge, period_);
  tip_.update(line.levels->tip, 2);
  // Bounded, so that Rovi's back-porch pulses cannot lift the slice level out of the sync.
  depth_.update(std::clamp(line.levels->depth(), depth_.value() * 7 / 8, depth_.value() * 9 / 8),
                8);
  if (depth_.value() < least_depth) unlock();
}

void LineTracker::steer(Place error) {
  gains_.count_measurement();
  // The same large error twice running is a step, such as a head switch, and no change of rate.
  const bool stepped = std::abs(last_error_) > on_time && std::abs(error - last_error_) < on_time;
  last_error_ = stepped ? 0 : error;
  predicted_ += stepped ? error : gains_.phase(error);
  constexpr Place most = span(nanoseconds(1500));
  period_ = std::clamp(period_ + gains_.rate(std::clamp(error, -most, most)), shortest_line,
                       longest_line);
}

void LineTracker::search(const SyncSlicer& slicer, TrackedLine& line) {
  // The sync depth is unknown, so try slices that suit weak, noisy and very noisy signals in turn.
  constexpr std::array heights{millivolts(28), millivolts(80), millivolts(170)};
  const Place from = predicted_ - period_ / 2;
  if (spaced_pulses_ == 0)
    search_lines_ = (search_lines_ + 1) % (4 * static_cast<int>(heights.size()));
  const int slice = slicer.extremes(from, longest_line).first + heights[search_lines_ / 4];

  std::optional<Place> candidate;
  slicer.for_each_pulse(from, from + period_, slice, [&](const SyncPulse& pulse) {
    if (pulse.is_line_sync() &&
        levels_at(slicer, pulse.edge, shortest_line).depth() >= least_depth) {
      candidate = pulse.edge;
    }
  });
  if (!candidate) {
    spaced_pulses_ = 0;
    return;
  }
  const Place spacing = *candidate - last_candidate_;
  last_candidate_ = *candidate;
  // Jitter widens the range of one spacing; the loop then finds the mean.
  const bool spaced = spacing > shortest_line - on_time && spacing < longest_line + on_time;
  spaced_pulses_ = spaced ? spaced_pulses_ + 1 : 1;
  if (spaced_pulses_ < 4) return;

  const SyncLevels levels = levels_at(slicer, *candidate, shortest_line);
  tip_.restart();
  depth_.restart();
  tip_.update(levels.tip, 1);
  depth_.update(levels.depth(), 1);
  period_ = std::clamp(spacing, shortest_line, longest_line);
  gains_.restart(3);
  confidence_ = 8;
  misses_ = spaced_pulses_ = 0;
  last_error_ = 0;
  jitter_ = {};
  jitter_.update(0, 1);
  line = {*candidate, *candidate, period_, true, levels};
}

}  // namespace advsim::sdp
