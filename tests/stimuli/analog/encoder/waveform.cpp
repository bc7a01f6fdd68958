#include "tests/stimuli/analog/encoder/waveform.hpp"

#include <cmath>

#include "advsim/stimuli/analog/encoder/settings_text.hpp"

namespace advsim::test {

namespace {

constexpr double pi = 3.14159265358979323846;

std::size_t sample_at(double us) { return static_cast<std::size_t>(std::lround(us * 27)); }

template <class Value>
auto windowed_mean(double from, double to, Value value) {
  decltype(value(0)) sum = 0;
  double weights = 0;
  for (std::size_t i = sample_at(from); i < sample_at(to); ++i) {
    const double weight = 1 - std::cos(2 * pi * (i / 27.0 - from) / (to - from));
    sum += weight * value(i);
    weights += weight;
  }
  return sum / weights;
}

}  // namespace

double Waveform::at(double us) const { return volts.at(sample_at(us)); }

double Waveform::crossing(double from, double level) const {
  std::size_t i = sample_at(from);
  while ((volts.at(i) < level) == (volts.at(i + 1) < level)) ++i;
  return (i + (level - volts[i]) / (volts[i + 1] - volts[i])) / 27;
}

std::vector<Waveform::Pulse> Waveform::pulses(double level) const {
  std::vector<Pulse> found;
  double start = 0;
  for (std::size_t i = 1; i + 1 < volts.size(); ++i) {
    if ((volts[i] < level) == (volts[i + 1] < level)) continue;
    const double time = crossing(i / 27.0, level);
    if (volts[i] >= level) start = time;
    if (time - start > 1.5) found.push_back({start, time - start});
  }
  return found;
}

double Waveform::mean(double from, double to) const {
  return windowed_mean(from, to, [this](std::size_t i) { return double{volts.at(i)}; });
}

std::complex<double> Waveform::tone(double from, double to, double mhz) const {
  const double level = mean(from, to);
  return windowed_mean(from, to, [&](std::size_t i) {
    const double angle = 2 * pi * mhz * i / 27;
    return 2 * (volts.at(i) - level) * std::complex(std::sin(angle), std::cos(angle));
  });
}

// For a sine, x[i-1] + x[i+1] = 2 cos(w) x[i].
double Waveform::frequency_mhz(double from, double to) const {
  const double level = mean(from, to);
  const auto x = [&](std::size_t i) { return volts.at(i) - level; };
  const double product =
      windowed_mean(from, to, [&](std::size_t i) { return x(i) * (x(i - 1) + x(i + 1)); });
  const double power = windowed_mean(from, to, [&](std::size_t i) { return x(i) * x(i); });
  return std::acos(product / power / 2) * 27 / (2 * pi);
}

std::vector<Waveform> record(VideoEncoder encoder, double ms) {
  ChannelVolts volts;
  while (volts[0].size() < sample_at(1000 * ms) && encoder.append_line(volts)) continue;
  std::vector<Waveform> channels(encoder.channels());
  for (int i = 0; i < encoder.channels(); ++i) channels[i].volts.swap(volts[i]);
  return channels;
}

Waveform record(const std::string& pattern, const EncoderSettings& settings, double ms) {
  return record(VideoEncoder("pattern:" + pattern, settings), ms).front();
}

double degrees(std::complex<double> value) { return std::arg(value) * 180 / pi; }

}  // namespace advsim::test
