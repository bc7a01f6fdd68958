// Table 2's nonlinearity and luma accuracy, each the worse of PAL and NTSC.

#include <algorithm>
#include <array>
#include <complex>

#include "advsim/testbenches/conformance/lab.hpp"
#include "advsim/testbenches/conformance/pixels.hpp"

namespace advsim::conformance {

namespace {

using Staircase = std::array<YCbCr, 6>;

/// The mean of each tread of a five-step staircase, with 40 % p-p of subcarrier on it or none.
std::optional<Staircase> decode_staircase(const Lab& lab, TvStandard standard, bool modulated) {
  EncoderSettings encoder = lab.settings(standard);
  // Dither, so that a mean resolves a fraction of the output's 8 bits.
  encoder.impairments.noise_mv += 4;
  const auto frame = lab.capture(encoder, [modulated](int x, int) {
    const int tread = x / 120;
    return YCbCr{16 + 219.0F * static_cast<float>(tread) / 5, modulated ? 128 - 51.3F : 128, 128};
  });
  if (!frame) return std::nullopt;
  Staircase treads;
  for (int step = 0; step < 6; ++step)
    treads[step] = mean_colour(*frame, {120 * step + 30, 60, 60, 400});
  return treads;
}

/// The worst of `figure(treads)` over the two standards.
template <class Figure>
Measurement worst(const std::array<std::optional<Staircase>, 2>& staircases, Figure figure) {
  if (!staircases[0] || !staircases[1]) return std::nullopt;
  return std::max(figure(*staircases[0]), figure(*staircases[1]));
}

std::array<std::optional<Staircase>, 2> decode_both(const Lab& lab, bool modulated) {
  return {decode_staircase(lab, TvStandard::pal, modulated),
          decode_staircase(lab, TvStandard::ntsc, modulated)};
}

/// Largest less smallest of `value(step)`, from `first` to the last step.
template <class Value>
double spread(int first, Value value) {
  std::vector<double> values;
  for (int step = first; step < 6; ++step) values.push_back(value(step));
  return *std::max_element(values.begin(), values.end()) -
         *std::min_element(values.begin(), values.end());
}

/// A tread's subcarrier against that of the black tread.
std::complex<double> relative_chroma(const Staircase& treads, int step) {
  const auto phasor = [](const YCbCr& colour) {
    return std::complex<double>((colour.cb - 128) * 0.493 * 1.772,
                                (colour.cr - 128) * 0.877 * 1.402);
  };
  return phasor(treads[step]) / phasor(treads[0]);
}

}  // namespace

void measure_linearity(const Lab& lab, std::vector<Row>& rows) {
  const auto modulated = decode_both(lab, true);
  rows.push_back(typical_at_most(
      2, "Differential phase", 0.9, "degrees", worst(modulated, [](const Staircase& treads) {
        return spread(
            0, [&](int step) { return std::arg(relative_chroma(treads, step)) * 180 / M_PI; });
      })));
  rows.push_back(typical_at_most(
      2, "Differential gain", 0.5, "%", worst(modulated, [](const Staircase& treads) {
        return spread(0, [&](int step) { return 100 * std::abs(relative_chroma(treads, step)); });
      })));
  rows.push_back(typical_at_most(
      2, "Luma nonlinearity", 2, "%", worst(decode_both(lab, false), [](const Staircase& treads) {
        const double mean_step = (treads[5].y - treads[0].y) / 5;
        return spread(
            1, [&](int step) { return 100 * (treads[step].y - treads[step - 1].y) / mean_step; });
      })));
}

void measure_luma_accuracy(const Lab& lab, std::vector<Row>& rows) {
  const auto staircases = decode_both(lab, false);
  rows.push_back(typical_at_most(2, "Luma brightness accuracy", 1, "%",
                                 worst(staircases, [](const Staircase& treads) {
                                   return 100 * std::abs(treads[0].y - 16.0) / 219;
                                 })));
  rows.push_back(typical_at_most(2, "Luma contrast accuracy", 1, "%",
                                 worst(staircases, [](const Staircase& treads) {
                                   return 100 * std::abs(treads[5].y - treads[0].y - 219.0) / 219;
                                 })));
}

}  // namespace advsim::conformance
