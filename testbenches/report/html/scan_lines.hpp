#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "advsim/models/core/analog.hpp"

namespace advsim::html {

/// A signal, with places given in microseconds from its first sample.
class Trace {
 public:
  explicit Trace(const AnalogRun& run) : run_(&run), per_us_(run.clock.hertz() / 1e6) {}

  const std::vector<float>& volts() const { return run_->volts; }
  double samples_per_us() const { return per_us_; }
  double length() const { return static_cast<double>(volts().size()) / per_us_; }
  /// Of the first sample at or after `us`, and within the signal or just past it.
  std::size_t index(double us) const;
  double place(std::size_t index) const { return static_cast<double>(index) / per_us_; }
  double mean(double from, double to) const;
  /// A tapered mean, which a subcarrier does not move.
  double level(double from, double to) const;
  Time time(double us) const;

 private:
  const AnalogRun* run_;
  double per_us_;
};

/// Lines found by their syncs, as a waveform monitor would. It shares nothing with the decoder, so
/// it shows what the chip was given even when the chip cannot lock.
struct ScanLines {
  struct Line {
    double start = 0;             ///< The middle of its sync's leading edge.
    std::optional<int> number{};  ///< Lines since vertical sync began, if one was seen.
  };

  std::vector<Line> picture;  ///< Whole lines outside the vertical interval, in order.
  double period = 0;

  bool is_625() const { return period > 63.78; }
  /// A third of the way down, where most test patterns have their bars. `picture` is not empty.
  const Line& typical() const;
};

ScanLines find_lines(const Trace& trace);

inline double blanking_level(const Trace& trace, double line) {
  return trace.level(line + 5.6, line + 8.8);
}
inline double sync_level(const Trace& trace, double line) {
  return trace.mean(line + 1, line + 3.7);
}

}  // namespace advsim::html
