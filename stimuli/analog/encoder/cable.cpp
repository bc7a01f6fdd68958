#include "advsim/stimuli/analog/encoder/cable.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/models/core/hash.hpp"
#include "advsim/stimuli/analog/encoder/oscillator.hpp"

namespace advsim::encoder {

namespace {

void add_tone(double peak_to_peak_mv, double hertz, std::int64_t first_sample, Trace& volts) {
  if (peak_to_peak_mv == 0) return;
  const Oscillator tone(hertz);
  const auto peak = static_cast<float>(peak_to_peak_mv / 2000);
  Phase phase = tone.phase_at(first_sample);
  for (float& value : volts) {
    value += peak * sine(phase);
    phase += tone.step();
  }
}

/// The sum of four uniform draws is close to Gaussian, and stops at 3.5 sigma.
void add_noise(double rms_mv, std::uint64_t seed, std::int64_t sample, Trace& volts) {
  if (rms_mv == 0) return;
  const auto scale = static_cast<float>(rms_mv / 1000 * std::sqrt(3.0) / 65536);
  for (float& value : volts) {
    const std::uint64_t bits = keyed_random(seed, sample++);
    const auto sum = static_cast<int>((bits & 0xFFFF) + (bits >> 16 & 0xFFFF) +
                                      (bits >> 32 & 0xFFFF) + (bits >> 48));
    value += scale * static_cast<float>(sum - 2 * 0xFFFF);
  }
}

}  // namespace

void degrade(const EncoderSettings& settings, int channel, std::int64_t first_sample,
             Trace& volts) {
  const Impairments& impairments = settings.impairments;
  const auto gain = static_cast<float>(impairments.gain_percent / 100);
  const auto ceiling = static_cast<float>(impairments.clip_mv.value_or(HUGE_VAL) / 1000);
  const auto offset = static_cast<float>(impairments.dc_offset_mv / 1000);
  for (float& value : volts) value = std::min(value * gain, ceiling) + offset;
  add_tone(impairments.hum_mv, impairments.hum_hz, first_sample, volts);
  // The jitter draws on the seed itself, so each channel's noise takes one derived from it.
  add_noise(impairments.noise_mv, keyed_random(~settings.seed, channel), first_sample, volts);
}

void split_into_legs(const EncoderSettings& settings, std::int64_t first_sample, Trace& positive,
                     Trace& negative) {
  negative.assign(positive.size(), 0);
  add_tone(settings.impairments.common_mode_mv, settings.impairments.common_mode_hz, first_sample,
           negative);
  const float share = settings.format == SignalFormat::differential ? 0.5F : 1;
  for (std::size_t i = 0; i < positive.size(); ++i) {
    const float signal = positive[i];
    positive[i] = negative[i] + share * signal;
    negative[i] -= (1 - share) * signal;
  }
}

}  // namespace advsim::encoder
