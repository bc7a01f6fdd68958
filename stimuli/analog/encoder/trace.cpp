#include "advsim/stimuli/analog/encoder/trace.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "advsim/stimuli/analog/encoder/oscillator.hpp"

namespace advsim::encoder {

namespace {

constexpr int widest_row = 720;
constexpr int longest_reach = 12;

/// From 0 at x = -0.5 to 1 at x = 0.5.
float edge(double x) {
  if (std::abs(x) >= 0.5) return x > 0 ? 1 : 0;
  return 0.5F + 0.5F * sine(static_cast<Phase>(static_cast<std::int32_t>(x * 0x1p31)));
}

/// A Hann-windowed sinc with unit gain at DC, for the point `shift` after a pixel.
std::vector<float> low_pass(double cycles_per_pixel, int reach, double shift) {
  std::vector<double> taps;
  for (int i = 1 - reach; i <= reach; ++i) {
    const double x = i - shift;
    const double angle = 2 * M_PI * cycles_per_pixel * x;
    taps.push_back((x == 0 ? 1 : std::sin(angle) / angle) * (1 + std::cos(M_PI * x / reach)));
  }
  const double sum = std::accumulate(taps.begin(), taps.end(), 0.0);
  std::vector<float> result;
  result.reserve(taps.size());
  for (const double tap : taps) {
    result.push_back(std::abs(tap) < 1e-9 ? 0 : static_cast<float>(tap / sum));
  }
  return result;
}

/// Six-point Lagrange weights for 256 places between the third and fourth points. The traces are
/// oversampled twice or more, so these are flat to 0.1 dB over the luma band.
constexpr int places = 256;
constexpr auto lagrange = [] {
  std::array<std::array<float, 6>, places> table{};
  for (int place = 0; place < places; ++place) {
    for (int i = 0; i < 6; ++i) {
      double weight = 1;
      for (int j = 0; j < 6; ++j) {
        if (j != i) weight *= (2 + static_cast<double>(place) / places - j) / (i - j);
      }
      table[place][i] = static_cast<float>(weight);
    }
  }
  return table;
}();

}  // namespace

void add_pulse(Trace& trace, double from_us, double to_us, double volts, double rise_us) {
  const double from = trace_origin + from_us * samples_per_us;
  const double to = trace_origin + to_us * samples_per_us;
  const double width = rise_us * samples_per_us / 0.5903;
  const double slope = 1 / width;
  const int end = std::min(static_cast<int>(trace.size()), static_cast<int>(to + width / 2) + 1);
  for (int i = std::max(0, static_cast<int>(from - width / 2)); i < end; ++i) {
    trace[i] += static_cast<float>(volts) * (edge((i - from) * slope) - edge((i - to) * slope));
  }
}

PixelFilter::PixelFilter(double cutoff_mhz, int reach)
    : reach_(std::min(reach + reach % 2, longest_reach)),
      on_pixel_(low_pass(cutoff_mhz / 13.5, reach_, 0)),
      between_pixels_(low_pass(cutoff_mhz / 13.5, reach_, 0.5)) {}

void PixelFilter::apply(const float* pixels, int first, int last, Mapping mapping, bool gated,
                        float* out) const {
  constexpr int margin = 2 * longest_reach;
  std::array<float, widest_row + 2 * margin> volts{};
  for (int x = first; x <= last; ++x) {
    volts[margin + x] = (pixels[x] - mapping.zero) * mapping.gain + mapping.offset;
  }
  const int spread = gated ? 1 : reach_;
  const int begin = first - spread;
  const int count = last + spread - begin;
  for (int half = 0; half < 2; ++half) {
    std::array<float, widest_row + margin> sum{};
    const float* in = &volts[margin + begin + 1 - reach_];
    const std::vector<float>& taps = half == 0 ? on_pixel_ : between_pixels_;
    // Four taps a pass, because loading and storing the sum is what costs.
    for (std::size_t k = 0; k < taps.size(); k += 4, in += 4) {
      const std::array<float, 4> tap{taps[k], taps[k + 1], taps[k + 2], taps[k + 3]};
      if (tap == std::array<float, 4>{}) continue;
      for (int i = 0; i < count; ++i) {
        sum[i] += (tap[0] * in[i] + tap[1] * in[i + 1]) + (tap[2] * in[i + 2] + tap[3] * in[i + 3]);
      }
    }
    for (int i = 0; i < count; ++i) out[2 * (begin + i) + half] = sum[i];
  }
}

void resample(Trace& trace, double first, double step, int count) {
  if (step == 1 && first == std::floor(first)) {
    trace.erase(trace.begin(), trace.begin() + static_cast<int>(first));
    trace.resize(count);
    return;
  }
  trace.resize(static_cast<std::size_t>(first + step * count) + 5);
  Trace result(count);
  for (int i = 0; i < count; ++i) {
    const auto place = static_cast<std::uint32_t>((first + step * i) * places);
    const float* in = &trace[place / places - 2];
    const std::array<float, 6>& weight = lagrange[place % places];
    result[i] = (weight[0] * in[0] + weight[1] * in[1]) + (weight[2] * in[2] + weight[3] * in[3]) +
                (weight[4] * in[4] + weight[5] * in[5]);
  }
  trace.swap(result);
}

}  // namespace advsim::encoder
