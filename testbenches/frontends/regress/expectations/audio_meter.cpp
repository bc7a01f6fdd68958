#include "advsim/testbenches/frontends/regress/expectations/audio_meter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace advsim::scenario {

void AudioMeter::ToneFit::add(double sample, double phase) {
  const double sine = std::sin(phase);
  const double cosine = std::cos(phase);
  sines += sine * sine;
  cosines += cosine * cosine;
  crossed += sine * cosine;
  with_sine += sample * sine;
  with_cosine += sample * cosine;
  energy += sample * sample;
}

double AudioMeter::ToneFit::snr() const {
  const double determinant = sines * cosines - crossed * crossed;
  // Less than a few cycles would fit any tone.
  constexpr double fewest_frames = 100;
  if (sines + cosines < fewest_frames || determinant < 0.9 * sines * cosines || determinant <= 0 ||
      energy == 0)
    return -HUGE_VAL;
  const double tone = (with_sine * with_sine * cosines + with_cosine * with_cosine * sines -
                       2 * with_sine * with_cosine * crossed) /
                      determinant;
  return 10 * std::log10(tone / std::max(energy - tone, energy * 1e-15));
}

void AudioMeter::add(const AudioBlock& block) {
  if (block.channels <= 0 || block.sample_rate <= 0) return;
  const std::size_t channels = block.channels;
  const std::size_t frames = block.samples.size() / channels;
  const Time period = seconds(1) / block.sample_rate;
  longest_block_ = std::max(longest_block_, static_cast<Time>(frames) * period);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    const Time time = block.time + static_cast<Time>(frame) * period;
    const std::int32_t* samples = &block.samples[frame * channels];
    if (!check_.window.contains(time)) continue;
    const bool sounds = std::count(samples, samples + channels, 0) != block.channels;
    if (sounds) {
      // No chip sounds from power-on, so a window from then opens with the first sound.
      if (sounded_until_ != 0 && time - sounded_until_ > longest_.length)
        longest_ = {sounded_until_, time - sounded_until_};
      sounded_until_ = time + period;
    }
    if (began_ == never) {
      if (!sounds) continue;
      began_ = time;
      rate_ = block.sample_rate;
      channels_ = block.channels;
    }
    if (block.sample_rate != rate_ || block.channels != channels_)
      changed_ = std::min(changed_, time);
    const double radians_per_hz = 2 * M_PI * static_cast<double>(frames_++) / rate_;
    for (std::size_t i = 0; i < std::min(fits_.size(), channels); ++i)
      fits_[i].add(samples[i], radians_per_hz * check_.tones[i]);
  }
}

std::string AudioMeter::wanted() const {
  std::string text = check_.present ? "sound" : "silence";
  if (check_.channels) text += " on " + to_string(*check_.channels) + " channels";
  if (check_.rate) text += " at " + to_string(*check_.rate) + " Hz";
  if (check_.tones.empty()) return text;
  return text + fmt::format(", with tones of {} Hz at an SNR of at least {} dB",
                            fmt::join(check_.tones, ", "), check_.snr);
}

AudioMeter::Silence AudioMeter::longest_silence(Time end) const {
  // The receiver still holds the run's last samples.
  const Time last = std::min(check_.window.until, end - longest_block_) - sounded_until_;
  return last > longest_.length ? Silence{sounded_until_, last} : longest_;
}

html::Expectation AudioMeter::result(Time end) const {
  if (began_ == never) return {wanted(), !check_.present, "silence"};
  std::string got =
      fmt::format("sound from {} on {} channels at {} Hz", format_time(began_), channels_, rate_);
  bool met = check_.present && check_.rate.value_or(Range{}).contains(rate_) &&
             check_.channels.value_or(Range{}).contains(channels_) &&
             fits_.size() <= static_cast<std::size_t>(channels_);
  if (const Silence silence = longest_silence(end);
      check_.present && silence.length > check_.pause) {
    got += fmt::format(", but none for {} from {}", format_time(silence.length),
                       format_time(silence.from));
    met = false;
  }
  if (changed_ != never) {
    got += ", which changed at " + format_time(changed_);
    met = met && !check_.rate && !check_.channels && fits_.empty();
  }
  for (std::size_t i = 0; i < std::min<std::size_t>(fits_.size(), channels_); ++i) {
    const bool silent = fits_[i].energy == 0;
    const bool wants_tone = check_.tones[i] != 0;
    met = met && (wants_tone ? fits_[i].snr() >= check_.snr : silent);
    got += i == 0 ? "; " : ", ";
    got += silent ? "silent" : wants_tone ? fmt::format("{:.1f} dB", fits_[i].snr()) : "not silent";
  }
  return {wanted(), met, got};
}

}  // namespace advsim::scenario
