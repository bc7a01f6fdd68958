#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/protocols/hdmi/tmds_run.hpp"

namespace advsim::tmds {

/// A rising edge of the TMDS clock.
struct Instant {
  Time time = 0;
  std::int64_t clock = 0;  ///< Counted from the PLL's lock.
};

/// Words that came one by one, each with the time of its edge.
struct SampledWords {
  std::vector<std::uint32_t> words;
  std::vector<Time> times;

  void push(Time time, std::uint32_t word) {
    words.push_back(word);
    times.push_back(time);
  }
};

/// A view of consecutive words. It shows their times and hides how they came, so that nothing
/// behind it can tell one level of input from another.
class Span {
 public:
  const std::uint32_t* words;
  std::int64_t count;
  std::int64_t clock = 0;  ///< Of the first word, once the PLL is locked.

  explicit Span(const TmdsRun& run)
      : words(run.words.data()), count(static_cast<std::int64_t>(run.words.size())), run_(&run) {}
  explicit Span(const SampledWords& sampled)
      : words(sampled.words.data()),
        count(static_cast<std::int64_t>(sampled.words.size())),
        times_(sampled.times.data()) {}

  /// Costs a 128-bit division, so ask only where something happens.
  Time time(std::int64_t i = 0) const {
    return run_ != nullptr ? run_->time_of(skipped_ + i) : times_[skipped_ + i];
  }
  Instant at(std::int64_t i = 0) const { return {time(i), clock + i}; }

  Span first(std::int64_t length) const {
    Span part = *this;
    part.count = length;
    return part;
  }

  void skip(std::int64_t length) {
    words += length;
    count -= length;
    clock += length;
    skipped_ += length;
  }

  /// The words before `limit`, which must be later than the first.
  Span before(Time limit) const {
    if (limit == never || time(count - 1) < limit) return *this;
    std::int64_t low = 0;
    std::int64_t high = count - 1;
    while (high - low > 1) {
      const std::int64_t middle = (low + high) / 2;
      (time(middle) < limit ? low : high) = middle;
    }
    return first(high);
  }

  /// One or more words from the first, no two of them more than `gap` apart.
  Span unbroken(Time gap) const {
    // A run's periods differ by 1 ps at most, so the first speaks for all.
    if (run_ != nullptr) return count > 1 && time(1) - time(0) >= gap ? first(1) : *this;
    std::int64_t length = 1;
    while (length < count && time(length) - time(length - 1) <= gap) ++length;
    return first(length);
  }

 private:
  const TmdsRun* run_ = nullptr;
  const Time* times_ = nullptr;
  std::int64_t skipped_ = 0;
};

}  // namespace advsim::tmds
