#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/dsp/resample.hpp"
#include "advsim/models/core/dsp/sample_history.hpp"

namespace advsim {

/// One AIN pin: holds the samples that have arrived, at whatever rate, and rebuilds the continuous
/// voltage from them at the ADC's instants.
class AnalogInput {
 public:
  /// ADC sample n sees the connector as it was this many ADC periods (72.6 us) earlier: longer than
  /// a run and the reconstruction filter together, so nothing depends on where runs are cut.
  static constexpr int latency = 4160;

  void put(const AnalogRun& run);

  /// Fills `out` with the voltage for ADC samples `first` on, each taken `sixths` / 6 of a period
  /// late. False, with `out` untouched, if no run has covered any of that time.
  bool sample(std::int64_t first, int sixths, bool anti_alias, std::int16_t* out, int count);

  /// When the input had first swung like video, or `never`.
  Time signal_seen_at() const { return signal_seen_at_; }

 private:
  const dsp::Polyphase& filter(bool anti_alias);
  void watch_swing(const AnalogRun& run);

  Clock clock_{1};
  dsp::SampleHistory history_{1 << 15};  // 270 us at the highest rate
  std::array<std::shared_ptr<const dsp::Polyphase>, 2> filters_;
  std::vector<std::int16_t> scratch_;
  int lowest_ = 0;
  int highest_ = 0;
  Time signal_seen_at_ = never;
};

}  // namespace advsim
