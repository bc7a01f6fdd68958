#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "advsim/models/core/clock.hpp"

// Ports at `pins` level change hundreds of millions of times a second, so their waveforms are kept
// a bit to a pin, in one flat array.

namespace advsim {

using PinLevels = std::uint32_t;

/// A group of pins after a change.
struct PinEdge {
  Time time;
  PinLevels levels;
};

/// Edges in order of time, which someone else holds.
struct PinEdgeRange {
  const PinEdge* first;
  const PinEdge* last;

  const PinEdge* begin() const { return first; }
  const PinEdge* end() const { return last; }
};

/// Edges that wait for their time. Those with equal times keep their order.
class PinEdges {
 public:
  bool empty() const { return first_ == last_; }
  std::size_t size() const { return last_ - first_; }
  Time next_due() const { return empty() ? never : store_[first_].time; }

  const PinEdge* begin() const { return store_.data() + first_; }
  const PinEdge* end() const { return store_.data() + last_; }

  PinEdge pop() { return store_[first_++]; }
  void clear() { first_ = last_ = 0; }

  void push(Time due, PinLevels levels) {
    PinEdge* place = room_for(1);
    for (; place != begin() && place[-1].time > due; --place) *place = place[-1];
    *place = {due, levels};
    ++last_;
  }

  /// Calls `fill(add)`, which calls `add(time, levels, wanted)` up to `most` times, in order of
  /// time and after the edges already here. `wanted` spares a branch that the data would make a
  /// guess.
  template <class Fill>
  void append(std::size_t most, Fill&& fill) {
    PinEdge* const start = room_for(most);
    PinEdge* next = start;
    fill([&next](Time time, PinLevels levels, bool wanted) {
      *next = {time, levels};
      next += wanted ? 1 : 0;
    });
    last_ += next - start;
  }

 private:
  PinEdge* room_for(std::size_t count) {
    if (first_ != 0 && first_ >= size()) {
      std::copy(begin(), end(), store_.data());
      last_ -= first_;
      first_ = 0;
    }
    if (store_.size() < last_ + count) store_.resize(last_ + count);
    return store_.data() + last_;
  }

  std::vector<PinEdge> store_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
};

/// LineClock::at() for one step after another, without its division.
class LineSteps {
 public:
  LineSteps(const LineClock& clock, int steps_per_cycle)
      : steps_(std::int64_t{clock.cycles} * steps_per_cycle),
        whole_((clock.end - clock.start) / steps_),
        part_((clock.end - clock.start) % steps_),
        time_(clock.start) {}

  Time time() const { return time_; }

  /// Moves a step on, and gives its time.
  Time advance() {
    parts_ += part_;
    const std::int64_t carry = parts_ >= steps_ ? 1 : 0;
    parts_ -= steps_ & -carry;
    time_ += whole_ + carry;
    return time_;
  }

 private:
  std::int64_t steps_;
  Time whole_;
  std::int64_t part_;
  std::int64_t parts_ = 0;
  Time time_;
};

}  // namespace advsim
