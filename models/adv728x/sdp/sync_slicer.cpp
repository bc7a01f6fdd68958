#include "advsim/models/adv728x/sdp/sync_slicer.hpp"

#include <numeric>

#include "advsim/models/core/dsp/resample.hpp"

namespace advsim::sdp {

void SyncSlicer::extend(const dsp::SampleHistory& adc) {
  // About 1 MHz wide and without overshoot, so that peaks and levels read true.
  static const dsp::Polyphase low_pass = dsp::design_polyphase(64, 0, 0.5e6 / adc_clock.hertz(), 6);
  constexpr int count = AdcRun::length / decimation;
  const std::int64_t first = (adc.end() - low_pass.taps / 2) / decimation - count;
  dsp::resample(low_pass, adc.at(first * decimation), 0, decimation * dsp::one_sample, 4,
                filtered_.append(first, count), count);
}

int SyncSlicer::mean(Place from, Place length) const {
  const std::int16_t* samples = filtered_.at(index_after(from));
  const auto count = static_cast<int>(length / spacing);
  return (std::accumulate(samples, samples + count, 0) + count / 2) / count;
}

std::pair<int, int> SyncSlicer::extremes(Place from, Place length) const {
  const std::int16_t* samples = filtered_.at(index_after(from));
  std::int16_t lowest = samples[0];
  std::int16_t highest = samples[0];
  for (std::int64_t i = 0; i < length / spacing; ++i) {
    lowest = std::min(lowest, samples[i]);
    highest = std::max(highest, samples[i]);
  }
  return {lowest, highest};
}

}  // namespace advsim::sdp
