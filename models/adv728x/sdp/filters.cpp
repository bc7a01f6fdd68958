#include "advsim/models/adv728x/sdp/filters.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace advsim::sdp {

namespace {

using dsp::SymmetricFir;

constexpr double row_rate = 13.5;  // MHz, like every frequency in this file
constexpr double ntsc_subcarrier = 3.579545;
constexpr double pal_subcarrier = 4.433619;

std::int16_t q15(double value) { return static_cast<std::int16_t>(std::lround(value * 32768)); }

SymmetricFir notch(double centre, double width) {
  return dsp::design_fir(20, 0.5, 3, [=](double frequency) {
    return 1 - std::exp(-std::pow((frequency * row_rate - centre) / width, 2));
  });
}

/// Unity at the subcarrier, and `decibels` at `frequency`.
SymmetricFir tilt(double subcarrier, double frequency, double decibels) {
  const auto cosine = [](double at) { return std::cos(2 * M_PI * at / row_rate); };
  const double slope = (1 - std::pow(10, decibels / 20)) / (cosine(frequency) - cosine(subcarrier));
  return {{q15((1 + slope * cosine(subcarrier)) / 2), q15(-slope / 2)}};
}

// The codes of YSFM.
enum {
  auto_wide_notch,
  auto_narrow_notch,
  svhs_1,
  svhs_18 = 19,
  pal_nn1,
  pal_wn1 = 23,
  ntsc_nn1 = 25,
  ntsc_wn1 = 28,
  reserved = 31
};

std::vector<SymmetricFir> make_luma_filters() {
  std::vector<SymmetricFir> filters(reserved);
  for (int setting = svhs_1; setting < svhs_18; ++setting) {
    filters[setting] = dsp::design_fir(10, (2.0 + 0.24 * (setting - svhs_1)) / row_rate, 4);
  }
  for (int k = 0; k < 3; ++k) {
    filters[pal_nn1 + k] = notch(pal_subcarrier, 0.45 + 0.1 * k);
    if (k < 2) filters[pal_wn1 + k] = notch(pal_subcarrier, 0.9 + 0.25 * k);
    filters[ntsc_nn1 + k] = notch(ntsc_subcarrier, 0.45 + 0.1 * k);
    filters[ntsc_wn1 + k] = notch(ntsc_subcarrier, 0.9 + 0.15 * k);
  }
  return filters;
}

}  // namespace

const dsp::Polyphase& row_filter() {
  static const dsp::Polyphase filter =
      dsp::design_polyphase(64, 7, 6.75e6 / adc_clock.hertz(), 4.5);
  return filter;
}

const dsp::Polyphase& half_sample_filter() {
  static const dsp::Polyphase filter = dsp::design_polyphase(16, 0, 0.5, 4);
  return filter;
}

const SymmetricFir& split_filter(const Standard& standard, const Registers& registers) {
  const auto design = [](double cutoff) { return dsp::design_fir(12, cutoff / row_rate, 5.5); };
  static const std::array filters{design(1.4), design(1.65), design(1.9), design(2.15)};
  if (standard.modulation == Modulation::secam) return filters[1];
  constexpr std::array ntsc_choice{0, 1, 1, 2};
  return filters[standard.id == ColourStandard::ntsc ? ntsc_choice[registers[user::NSFSEL]]
                                                     : registers[user::PSFSEL]];
}

const SymmetricFir* if_filter(const Registers& registers) {
  static const std::array filters{SymmetricFir{},
                                  tilt(ntsc_subcarrier, 2, -3),
                                  tilt(ntsc_subcarrier, 2, -6),
                                  tilt(ntsc_subcarrier, 2, -10),
                                  SymmetricFir{},
                                  tilt(pal_subcarrier, 3, -2),
                                  tilt(pal_subcarrier, 3, -5),
                                  tilt(pal_subcarrier, 3, -7)};
  const SymmetricFir& filter = filters[registers[user::IFFILTSEL]];
  return filter.taps.empty() ? nullptr : &filter;
}

const SymmetricFir* luma_shaping_filter(const Standard& standard, bool poor_composite,
                                        const Registers& registers) {
  int setting = registers[user::YSFM];
  if (setting < svhs_1 && poor_composite) {
    const bool high = standard.subcarrier > 4e6;
    setting =
        setting == auto_wide_notch ? (high ? pal_wn1 : ntsc_wn1) : (high ? pal_nn1 : ntsc_nn1);
  } else if (setting < svhs_1) {
    const int wide = registers[user::WYSFM];
    setting = registers[user::WYSFMOVR] != 0 && wide >= svhs_1 && wide < svhs_18 ? wide : svhs_18;
  }
  // SVHS18 is BT.601's response, which a row already has.
  if (setting == svhs_18 || setting == reserved) return nullptr;
  static const std::vector<SymmetricFir> filters = make_luma_filters();
  return &filters[setting];
}

const SymmetricFir& chroma_shaping_filter(const Registers& registers) {
  const auto design = [](double cutoff) { return dsp::design_fir(6, cutoff / row_rate, 4); };
  // The two automatic settings, SH1 to SH5, and wideband.
  static const std::array filters{design(1.5), design(2.17), design(1.25), design(1.4),
                                  design(1.6), design(1.8),  design(2.0),  design(3.0)};
  return filters[registers[user::CSFM]];
}

SymmetricFir peaking_filter(int gain) {
  const int boost = (gain - 0x40) * 32768 / 320;
  return {
      {static_cast<std::int16_t>(16384 + boost / 4), 0, static_cast<std::int16_t>(-(boost / 4))}};
}

}  // namespace advsim::sdp
