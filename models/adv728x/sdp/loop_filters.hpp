#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>

// Small estimators that the clamp, the gain controls and the two PLLs share. Each steps once a
// line.

namespace advsim::sdp {

inline constexpr int lines_per_second = 15'700;

/// A one-pole average that starts at its first input.
class Average {
 public:
  void update(int value, int lines) {
    state_ += ((std::int64_t{value} << 24) - state_) / (started_ ? lines : 1);
    started_ = true;
  }
  void restart() { started_ = false; }
  bool started() const { return started_; }
  int value() const { return static_cast<int>((state_ + (1 << 23)) >> 24); }

 private:
  std::int64_t state_ = 0;
  bool started_ = false;
};

/// An average with the time constant that a register asks for, which a quick one leads while the
/// decoder acquires or, in the adaptive setting, after a step.
class LevelEstimate {
 public:
  static constexpr int adaptive = 0;

  void update(int value, int time_constant, bool acquiring) {
    quick_.update(value, 32);
    steady_.update(value, time_constant == adaptive ? 256 : time_constant);
    const bool stepped =
        std::abs(quick_.value() - steady_.value()) > std::abs(steady_.value()) / 32;
    if (acquiring || (time_constant == adaptive && stepped)) steady_ = quick_;
  }
  void restart() { quick_.restart(); }
  bool started() const { return steady_.started(); }
  int value() const { return steady_.value(); }

 private:
  Average quick_;
  Average steady_;
};

/// The gains of a second-order loop that fits a straight line to all its measurements so far, up to
/// a longest memory. So it pulls in at once and then narrows.
class LoopGains {
 public:
  explicit LoopGains(int memory) : memory_(memory) {}

  void restart(int measurements = 0) { count_ = measurements; }
  void count_measurement() { count_ = std::min(count_ + 1, memory_); }
  int measurements() const { return count_; }

  std::int64_t phase(std::int64_t error) const {
    return error * 2 * (2 * count_ - 1) / (count_ * (count_ + 1));
  }
  std::int64_t rate(std::int64_t error) const {
    return count_ < 2 ? 0 : error * 6 / (count_ * (count_ + 1));
  }

 private:
  int memory_;
  int count_ = 0;
};

/// A flip-flop that toggles each line and that evidence keeps in step: PAL's V switch and SECAM's
/// line identification.
class LineAlternation {
 public:
  /// True if the evidence has turned it over.
  bool update(std::optional<bool> evidence) {
    state_ = !state_;
    if (!evidence) return false;
    confidence_ = std::min(confidence_ + (*evidence == state_ ? 1 : -2), 16);
    if (confidence_ >= 0) return false;
    confidence_ = 1;
    state_ = !state_;
    return true;
  }
  bool state() const { return state_; }

 private:
  bool state_ = false;
  int confidence_ = 0;
};

/// A flag that changes only once its input has disagreed for so many lines in a row.
class Debounced {
 public:
  bool update(bool input, int lines_to_set, int lines_to_clear) {
    count_ = input == state_ ? 0 : count_ + 1;
    if (count_ >= (state_ ? lines_to_clear : lines_to_set)) {
      state_ = input;
      count_ = 0;
    }
    return state_;
  }
  bool state() const { return state_; }

 private:
  bool state_ = false;
  int count_ = 0;
};

}  // namespace advsim::sdp
