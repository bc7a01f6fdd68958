#include "advsim/models/adv728x/afe/analog_input.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/models/adv728x/afe/adc.hpp"
#include "advsim/models/adv728x/afe/adc_run.hpp"

namespace advsim {

namespace {

/// Model-defined: the magnitude of a third-order Butterworth at 10 MHz, with linear phase.
double anti_alias_gain(double hertz) { return 1 / std::sqrt(1 + std::pow(hertz / 10e6, 6)); }

}  // namespace

void AnalogInput::put(const AnalogRun& run) {
  if (run.clock != clock_) {
    clock_ = run.clock;
    history_.clear();
    filters_ = {};
  }
  const int count = static_cast<int>(run.volts.size());
  to_volt_units(run.volts.data(), history_.append(run.first, count), count);
  if (signal_seen_at_ == never) watch_swing(run);
}

void AnalogInput::watch_swing(const AnalogRun& run) {
  constexpr int least_swing = volt_units / 20;
  constexpr int settling = 64;  // A steady offset steps up from 0 V at first, and is no signal.
  const std::int64_t end = history_.end();
  for (std::int64_t index = run.first; index < end; ++index) {
    const int level = *history_.at(index);
    lowest_ = index < settling ? level : std::min(lowest_, level);
    highest_ = index < settling ? level : std::max(highest_, level);
    if (highest_ - lowest_ >= least_swing) {
      signal_seen_at_ = clock_.edge(index);
      return;
    }
  }
}

const dsp::Polyphase& AnalogInput::filter(bool anti_alias) {
  auto& filter = filters_[anti_alias ? 1 : 0];
  if (!filter) {
    const double rate = clock_.hertz();
    // At low rates the subcarrier and its image lie close together, and at high rates the
    // anti-alias filter's response spans more samples. Both need a longer filter.
    const int taps = rate > 72e6 ? 64 : (rate > 36e6 || rate < 13e6 ? 32 : 16);
    // Above this the ADC would fold the input back onto the video band.
    constexpr double widest = 40e6;
    filter = std::make_shared<const dsp::Polyphase>(dsp::design_polyphase(
        taps, rate > 36e6 ? 7 : 9, std::min(0.5, widest / rate), 5.5,
        [=](double frequency) { return anti_alias ? anti_alias_gain(frequency * rate) : 1.0; }));
  }
  return *filter;
}

bool AnalogInput::sample(std::int64_t first, int sixths, bool anti_alias, std::int16_t* out,
                         int count) {
  if (history_.begin() == history_.end()) return false;
  // Exact at the start of every run, so the two clocks never drift apart.
  const Int128 numerator = Int128{clock_.numerator()} << 32;
  const Int128 denominator = Int128{clock_.denominator()} * adc_clock.numerator();
  const Int128 start = ((first - latency) * 6 + sixths) * numerator / (6 * denominator);
  const auto step = static_cast<dsp::Position>(numerator / denominator);

  constexpr int margin = 33;
  const std::int64_t index = static_cast<std::int64_t>(start >> 32) - margin;
  const int span = static_cast<int>((step * count) >> 32) + 2 * margin + 1;
  if (index >= history_.end() || index + span <= history_.begin()) return false;
  dsp::resample(filter(anti_alias), history_.padded(index, span, scratch_) + margin,
                static_cast<dsp::Position>(start & 0xFFFFFFFF), step, 0, out, count);
  return true;
}

}  // namespace advsim
