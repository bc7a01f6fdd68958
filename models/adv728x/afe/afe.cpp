#include "advsim/models/adv728x/afe/afe.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/adv728x/afe/findings.hpp"
#include "advsim/models/core/dsp/kernels.hpp"

namespace advsim {

namespace {

constexpr int unity = 1 << 15;
constexpr int crosstalk = 33;           // Table 2: 60 dB
constexpr int common_mode_leakage = 7;  // Table 2: 73 dB

}  // namespace

void Afe::put(Time now, int input, const AnalogRun& run) {
  if (run.volts.empty()) return;
  const std::string pin = fmt::format("AIN{}", input);
  const double rate = run.clock.hertz();
  if (rate < lowest_analog_rate || rate > highest_analog_rate) {
    findings.push(rules::analog_rate(now,
                                     fmt::format("{} is sampled at {:g} MS/s", pin, rate / 1e6),
                                     "resample the signal to between 10 and 120 MS/s", pin));
    return;
  }
  const Time first = run.clock.edge(run.first);
  const Time last = run.clock.edge(run.first + static_cast<std::int64_t>(run.volts.size()) - 1);
  if (last > now || first < now - longest_analog_run) {
    findings.push(
        rules::analog_run_time(now,
                               fmt::format("{} got the samples for {} to {}, and dropped them", pin,
                                           format_time(first), format_time(last)),
                               fmt::format("deliver each run at its end, and keep it within {}",
                                           format_time(longest_analog_run)),
                               pin));
    return;
  }

  AnalogInput& target = inputs_.at(input - 1);
  const bool quiet = target.signal_seen_at() == never;
  target.put(run);
  if (quiet && target.signal_seen_at() != never) {
    activity.push({target.signal_seen_at() + longest_analog_run + crystal.edge(1),
                   {static_cast<std::uint8_t>(1 << (input - 1))}});
  }
}

Time Afe::next_event() const { return std::min(next_run_, settings_.next_change()); }

void Afe::advance_to(Time now) {
  for (Time time = next_event(); time <= now; time = next_event()) {
    const bool powered = settings_.at(time).powered;
    if (!powered) {
      pulses_.clear();
      next_run_ = never;
    } else if (next_run_ == never) {
      const std::int64_t started = adc_clock.edges_before(time) + AdcRun::length - 1;
      next_sample_ = started - started % AdcRun::length;
      next_run_ = end_of_run();
    } else if (time == next_run_) {
      convert_run(time);
      next_sample_ += AdcRun::length;
      next_run_ = end_of_run();
    }
  }
}

void Afe::convert_run(Time now) {
  const AfeSettings& settings = settings_.current();
  while (pulses_.next_due() <= now) {
    const ClampPulse pulse = pulses_.pop().value;
    charge(settings.input.at(pulse.channel), pulse);
  }

  AdcRun run{next_sample_, settings.format, {}};
  for (int channel = 0; channel < channel_count(settings.format); ++channel) {
    select(settings, channel);
    const int input = settings.input[channel];
    run.codes[channel].resize(AdcRun::length);
    adc_.convert(selected_.data(), mid_scale_[input], next_sample_ / AdcRun::length * 3 + channel,
                 run.codes[channel].data(), AdcRun::length);
    leak(input);
  }
  runs.push(std::move(run));
}

/// Leaves the channel's voltage in `selected_`.
void Afe::select(const AfeSettings& settings, int channel) {
  const int sixths = 6 * channel / channel_count(settings.format);
  const auto sample = [&](int input, bool anti_alias, Voltages& out) {
    return input != 0 &&
           inputs_[input - 1].sample(next_sample_, sixths, anti_alias, out.data(), AdcRun::length);
  };
  const int positive = settings.input[channel];
  const int negative =
      settings.format == InputFormat::differential_cvbs ? settings.negative_input : 0;
  if (!sample(positive, settings.anti_alias[channel], selected_)) selected_.fill(0);

  for (int input = 1; input <= most_inputs; ++input) {
    if (input == positive && input != negative) continue;
    if (!sample(input, settings.anti_alias[input == negative ? 3 : channel], other_)) continue;
    const int gain = input == negative ? common_mode_leakage - unity : crosstalk;
    dsp::mix({unity, gain, unity / 2, 15}, selected_.data(), other_.data(), selected_.data(),
             AdcRun::length);
  }
}

void Afe::charge(int input, const ClampPulse& pulse) {
  constexpr auto per_code = static_cast<std::int64_t>(65536.0 * volt_units / adc_codes_per_volt);
  constexpr std::int64_t rail = std::int64_t{32767} << 16;
  const Time time_per_code =
      pulse.large ? ClampPulse::large_time_per_code : ClampPulse::fine_time_per_code;
  mid_scale_[input] =
      std::clamp(mid_scale_[input] - pulse.duration * per_code / time_per_code, -rail, rail);
}

/// The pin's 10 Mohm drains the 100 nF capacitor towards the signal's mean, over a second.
void Afe::leak(int input) {
  constexpr int stride = 61;  // Prime, so that no subcarrier passes for a mean.
  constexpr int points = 32;
  constexpr std::int64_t runs_per_second = adc_clock.numerator() / AdcRun::length;
  std::int64_t sum = 0;
  for (int i = 0; i < points; ++i) sum += selected_[i * stride];
  mid_scale_[input] += (sum * 65536 / points - mid_scale_[input]) / runs_per_second;
}

}  // namespace advsim
