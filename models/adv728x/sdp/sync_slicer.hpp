#pragma once

#include <cstdint>
#include <utility>

#include "advsim/models/adv728x/sdp/units.hpp"
#include "advsim/models/core/dsp/sample_history.hpp"

namespace advsim::sdp {

struct SyncPulse {
  Place edge = 0;   ///< Where the leading edge crosses the slice level.
  Place width = 0;  ///< At most about 9 us, however long the pulse.

  bool is_line_sync() const {
    return width > span(nanoseconds(3300)) && width < span(nanoseconds(6500));
  }
};

/// The input with its subcarrier and most of its noise filtered off, at 1/16 of the ADC's rate, and
/// the measurements that the timing loops make on it.
class SyncSlicer {
 public:
  /// Filters what `adc` has gained since the last call: one AdcRun.
  void extend(const dsp::SampleHistory& adc);

  Place end() const { return place_of(filtered_.end() - 1); }

  /// Calls `take(SyncPulse)` for each pulse of 1.2 us or more that begins between the two places.
  template <class Take>
  void for_each_pulse(Place from, Place to, int slice, Take take) const {
    constexpr int longest = 32;
    constexpr int shortest = 5;
    const std::int64_t first = index_after(from);
    const std::int16_t* samples = filtered_.at(first);
    const auto count = static_cast<int>(index_after(to) - first);
    for (int i = 0; i < count; ++i) {
      if (samples[i] >= slice || samples[i - 1] < slice) continue;
      int width = 1;
      // One sample above the slice is taken for noise.
      while (width < longest && std::min(samples[i + width], samples[i + width + 1]) < slice)
        ++width;
      if (width >= shortest) {
        const Place past = spacing * (slice - samples[i]) / (samples[i - 1] - samples[i]);
        take(SyncPulse{place_of(first + i) - past, width * spacing});
      }
      i += width;
    }
  }

  int mean(Place from, Place length) const;
  std::pair<int, int> extremes(Place from, Place length) const;

 private:
  static constexpr int decimation = 16;
  static constexpr Place spacing = Place{decimation} << place_bits;
  static constexpr Place half_sample = Place{1} << (place_bits - 1);

  static Place place_of(std::int64_t index) { return index * spacing + half_sample; }
  static std::int64_t index_after(Place place) { return (place - half_sample) / spacing + 1; }

  dsp::SampleHistory filtered_{1024};
};

}  // namespace advsim::sdp
