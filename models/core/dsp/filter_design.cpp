#include "advsim/models/core/dsp/filter_design.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace advsim::dsp {

namespace {

double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; k < 20; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

/// The windowed impulse response, up to a constant factor.
class Impulse {
 public:
  Impulse(double half_width, double cutoff, double beta, const Response& response)
      : half_width_(half_width), beta_(beta), gains_(static_cast<int>(4 * half_width) + 16, 1.0) {
    spacing_ = cutoff / static_cast<double>(gains_.size());
    for (std::size_t k = 0; response && k < gains_.size(); ++k) {
      gains_[k] = response((static_cast<double>(k) + 0.5) * spacing_);
    }
  }

  double operator()(double time) const {
    // The inverse Fourier integral by the midpoint rule, with the cosines by recurrence.
    const double angle = 2 * M_PI * spacing_ * time;
    const double twice_cosine = 2 * std::cos(angle);
    double previous = std::cos(angle / 2);
    double cosine = previous;
    double sum = 0;
    for (const double gain : gains_) {
      sum += gain * cosine;
      const double next = twice_cosine * cosine - previous;
      previous = cosine;
      cosine = next;
    }
    const double place = time / half_width_;
    return sum * bessel_i0(beta_ * std::sqrt(std::max(0.0, 1 - place * place)));
  }

 private:
  double half_width_;
  double beta_;
  double spacing_ = 0;
  std::vector<double> gains_;
};

/// Rounds to integers that sum to 2^14; the largest takes up the rounding error.
std::vector<std::int16_t> quantise(const std::vector<double>& values) {
  constexpr int total = 1 << 14;
  const double scale = total / std::accumulate(values.begin(), values.end(), 0.0);
  std::vector<std::int16_t> result(values.size());
  std::transform(values.begin(), values.end(), result.begin(), [scale](double value) {
    return static_cast<std::int16_t>(std::lround(value * scale));
  });
  std::int16_t& largest = *std::max_element(result.begin(), result.end());
  largest =
      static_cast<std::int16_t>(largest + total - std::accumulate(result.begin(), result.end(), 0));
  return result;
}

}  // namespace

SymmetricFir design_fir(int half_length, double cutoff, double beta, const Response& response) {
  const Impulse impulse(half_length + 0.5, cutoff, beta, response);
  std::vector<double> values(half_length + 1);
  for (int k = 0; k <= half_length; ++k) values[k] = impulse(k);
  values[0] /= 2;
  return {quantise(values)};
}

Polyphase design_polyphase(int taps, int phase_bits, double cutoff, double beta,
                           const Response& response) {
  const int half = taps / 2;
  const Impulse impulse(half, cutoff, beta, response);
  const int phases = 1 << phase_bits;
  Polyphase filter{taps, phase_bits, {}};
  std::vector<double> values(taps);
  for (int phase = 0; phase < phases; ++phase) {
    // Each row stands for the middle of the span of positions that truncate to it.
    for (int k = 0; k < taps; ++k) values[k] = impulse(k - half + 1 - (phase + 0.5) / phases);
    const std::vector<std::int16_t> row = quantise(values);
    filter.rows.insert(filter.rows.end(), row.begin(), row.end());
  }
  return filter;
}

}  // namespace advsim::dsp
