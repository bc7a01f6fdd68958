// Table 2's noise rows, on PAL. Ratios are to the 219 codes, or 700 mV, from black to white.

#include <cmath>
#include <complex>
#include <utility>

#include "advsim/testbenches/conformance/lab.hpp"
#include "advsim/testbenches/conformance/pixels.hpp"

namespace advsim::conformance {

namespace {

constexpr Region middle{40, 40, 640, 496};

double decibels(double ratio) { return 20 * std::log10(ratio); }

YCbCr grey(int, int) { return {126, 128, 128}; }

/// With tilt and bow taken out, as a video analyser does.
Measurement ramp_snr(const Lab& lab) {
  const auto frame = lab.capture(lab.settings(TvStandard::pal), [](int x, int) {
    return YCbCr{16 + 219.0F * static_cast<float>(x) / 719, 128, 128};
  });
  if (!frame) return std::nullopt;
  // These three are orthogonal over the region, so each can be fitted alone.
  const auto basis = [](int order, int column) {
    const double x = column - (middle.width - 1) / 2.0;
    return order == 0 ? 1 : (order == 1 ? x : x * x - (middle.width * middle.width - 1) / 12.0);
  };
  std::vector<double> fit(middle.width);
  for (int order = 0; order < 3; ++order) {
    double projection = 0;
    double norm = 0;
    for (int i = 0; i < middle.width; ++i) {
      projection +=
          basis(order, i) * mean(*frame, Plane::y, {middle.left + i, middle.top, 1, middle.height});
      norm += basis(order, i) * basis(order, i);
    }
    for (int i = 0; i < middle.width; ++i) fit[i] += basis(order, i) * projection / norm;
  }
  double power = 0;
  for (int i = 0; i < middle.width; ++i) {
    power += std::pow(
        rms_about(*frame, Plane::y, {middle.left + i, middle.top, 1, middle.height}, fit[i]), 2);
  }
  return decibels(219 / std::sqrt(power / middle.width));
}

/// An 8-bit flat field can show any noise from none to half a code, by where it falls between two
/// codes. So this pools eight fields an eighth of a code apart.
Measurement flat_snr(const Lab& lab) {
  const auto frame = lab.capture(lab.settings(TvStandard::pal), [](int, int row) {
    const int band = row / 72;
    return YCbCr{126 + static_cast<float>(band) / 8, 128, 128};
  });
  if (!frame) return std::nullopt;
  double power = 0;
  for (int band = 0; band < 8; ++band) {
    const Region region{middle.left, 72 * band + 8, middle.width, 56};
    power += std::pow(rms_about(*frame, Plane::y, region, mean(*frame, Plane::y, region)), 2);
  }
  return decibels(219 / std::sqrt(power / 8));
}

EncoderSettings dithered(const Lab& lab) {
  EncoderSettings encoder = lab.settings(TvStandard::pal);
  encoder.impairments.noise_mv += 4;
  return encoder;
}

/// Grey on AIN1, and on AIN2 black and white bars in step with it.
Measurement crosstalk(const Lab& lab) {
  const EncoderSettings encoder = dithered(lab);
  Adv728xSetup setup = board_for(lab.part, lab.source(encoder, grey), encoder);
  setup.plug(lab.source(lab.settings(TvStandard::pal),
                        [](int x, int) {
                          return YCbCr{x / 80 % 2 == 1 ? 235.0F : 16.0F, 128, 128};
                        }),
             2);
  Adv728xBoard board(std::move(setup));
  const auto frame = Lab::first_frame(board);
  if (!frame) return std::nullopt;
  double leak = 0;
  for (int bar = 0; bar < 8; ++bar) {
    leak += (bar % 2 == 1 ? 1 : -1) *
            mean(*frame, Plane::y, {80 * bar + 10, middle.top, 60, middle.height}) / 4;
  }
  return decibels(219 / std::abs(leak));
}

/// 1 V at 10 kHz on both legs, picked out of four frames by correlation.
Measurement common_mode_rejection(const Lab& lab) {
  EncoderSettings encoder = dithered(lab);
  encoder.format = SignalFormat::differential;
  encoder.impairments.common_mode_mv = 1000;
  Adv728xBoard board(board_for(lab.part, lab.source(encoder, grey), encoder));
  if (!board.run_to_lock()) return std::nullopt;

  constexpr int frames = 4;
  std::complex<double> sum;
  for (int count = 0; count < frames; ++count) {
    const auto frame = board.next_frame();
    if (!frame) return std::nullopt;
    // A frame is 400 whole cycles, so its own lines can serve as the clock.
    const double level = mean(*frame, Plane::y, middle);
    for (int row = middle.top; row < middle.top + middle.height; ++row) {
      const int line = row / 2 + row % 2 * 313;
      for (int x = middle.left; x < middle.left + middle.width; x += 8) {
        const double angle = 2 * M_PI * 10e3 * (line * 864 + x) / 13.5e6;
        sum += std::polar(8.0, angle) * (mean(*frame, Plane::y, {x, row, 8, 1}) - level);
      }
    }
  }
  const double peak_to_peak = 4 * std::abs(sum) / (frames * middle.width * middle.height);
  return decibels(219 * 1000.0 / 700 / peak_to_peak);
}

}  // namespace

void measure_noise(const Lab& lab, std::vector<Row>& rows) {
  rows.push_back(typical_decibels(2, "SNR, unweighted, luma ramp", 57.1, ramp_snr(lab)));
  rows.push_back(typical_decibels(2, "SNR, unweighted, luma flat field", 58, flat_snr(lab)));
  rows.push_back(typical_decibels(2, "Analog front-end crosstalk", 60, crosstalk(lab)));
  rows.push_back(
      typical_decibels(2, "Common-mode rejection ratio", 73, common_mode_rejection(lab)));
}

}  // namespace advsim::conformance
