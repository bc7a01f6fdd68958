#include "advsim/models/adv728x/sdp/picture.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "advsim/models/adv728x/sdp/filters.hpp"
#include "advsim/models/adv728x/sdp/gain_control.hpp"
#include "advsim/models/adv728x/sdp/picture_kernels.hpp"
#include "advsim/models/core/dsp/kernels.hpp"
#include "advsim/models/core/dsp/phasor.hpp"
#include "advsim/models/core/dsp/resample.hpp"

namespace advsim::sdp {

namespace {

struct Delays {
  int luma_half_pixels = 0;
  int chroma_pixels = 0;
};

/// Each input format has the LTA and CTA codes that line its luma and chroma up.
Delays delays_of(InputFormat format, const Registers& registers) {
  if (registers[user::AUTO_PDC_EN] != 0) return {};
  constexpr std::array lta_delays{0, 1, -2, -1};
  const bool composite = channel_count(format) == 1;
  const int aligned_cta = composite ? 3 : (format == InputFormat::y_c ? 5 : 6);
  return {lta_delays[registers[user::LTA]] - (composite ? 0 : 1),
          registers[user::CTA] - aligned_cta};
}

void filter_picture(const dsp::SymmetricFir& fir, const Row& in, Row& out) {
  dsp::filter(fir, in.at(picture_from), out.at(picture_from), picture_span);
}

int signed_byte(int value) { return value < 128 ? value : value - 256; }

}  // namespace

std::vector<std::uint8_t> Picture::render(Row& luma, ChromaRows& chroma, const Standard& standard,
                                          InputFormat format, const PictureScale& scale,
                                          const Registers& registers) {
  const Delays delays = delays_of(format, registers);
  scale_luma(scale.unfiltered ? luma : filter_luma(luma, standard, scale, registers),
             standard.scan.active_from, delays.luma_half_pixels, scale, registers);
  if (scale.colour) {
    filter_chroma(chroma.u, registers);
    filter_chroma(chroma.v, registers);
    scale_chroma(chroma, standard.scan.active_from - delays.chroma_pixels, standard, format, scale,
                 registers);
  } else {
    std::fill_n(cb_.at(0), packed_pixels, 128);
    std::fill_n(cr_.at(0), packed_pixels, 128);
  }

  const CodeRange range =
      registers[user::RANGE] != 0 ? CodeRange{1, 254, 254} : CodeRange{16, 235, 240};
  pack_pixels(y_.at(0), cb_.at(0), cr_.at(0), range, spare_.at(0));
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(spare_.at(0));
  std::vector<std::uint8_t> active(bytes, bytes + 2 * active_pixels);
  std::fill(spare_.at(0), spare_.at(picture_from), 0);  // The filters read into this part.
  return active;
}

const Row& Picture::filter_luma(Row& luma, const Standard& standard, const PictureScale& scale,
                                const Registers& registers) {
  Row* in = &luma;
  Row* out = &spare_;
  const auto denoise = [&](const Field& threshold) {
    if (registers[user::DNR_EN] == 0) return;
    reduce_noise(*in, registers[threshold] * 4, *out);  // About a code for the reset value of 8.
    std::swap(in, out);
  };
  if (const auto* shaping = luma_shaping_filter(standard, scale.poor_composite, registers)) {
    filter_picture(*shaping, *in, *out);
    std::swap(in, out);
  }
  denoise(user::DNR_TH);
  if (registers[user::PEAKING_GAIN] != 0x40) {
    filter_picture(peaking_filter(registers[user::PEAKING_GAIN]), *in, *out);
    std::swap(in, out);
  }
  denoise(user::DNR_TH2);
  return *in;
}

void Picture::filter_chroma(Row& chroma, const Registers& registers) {
  filter_picture(chroma_shaping_filter(registers), chroma, spare_);
  int strength = registers[user::CTI_AB_EN] != 0 ? 6000 * (4 - registers[user::CTI_AB]) : 32767;
  if (registers[user::CTI_EN] == 0) strength = 0;
  steepen(spare_, registers[user::CTI_C_TH] * 16, strength, chroma);
}

void Picture::scale_luma(const Row& luma, int from, int half_pixels_late, const PictureScale& scale,
                         const Registers& registers) {
  const int half_pixel = 2 * from - half_pixels_late;
  const std::int16_t* samples = luma.at(half_pixel / 2);
  if (half_pixel % 2 != 0) {
    dsp::resample(half_sample_filter(), samples, 0, dsp::one_sample, 0, y_.at(0), packed_pixels);
    samples = y_.at(0);
  }

  // In output codes with 16 fraction bits. Contrast pivots on black.
  const std::int64_t span = (std::int64_t{219} << 16) * registers[user::CON] / 128;
  const std::int64_t white = scale.pedestal ? span * 1000 / 925 : span;
  const std::int64_t gain = white * scale.luma_gain / nominal_luma_gain / millivolts(700);
  const std::int64_t brightness =
      signed_byte(registers[user::BRI]) * (std::int64_t{219} << 16) * 30 / 12800;
  const std::int64_t offset = (16 << 16) + (1 << 15) - (white - span) + brightness;
  dsp::mix({static_cast<int>(gain), 0, static_cast<int>(offset), 16}, samples, samples, y_.at(0),
           packed_pixels);
}

void Picture::scale_chroma(const ChromaRows& chroma, int from, const Standard& standard,
                           InputFormat format, const PictureScale& scale,
                           const Registers& registers) {
  constexpr int shift = 14;
  const bool component = format == InputFormat::y_pb_pr;
  // What a row holds for the 224 codes of a colour difference, in thousandths of white.
  const int betacam_span = registers[user::BETACAM] != 0 ? 1441 : 1000;  // 1009 mV for 700
  const int white = component ? millivolts(700) : standard.white;
  const int u_span = component ? betacam_span : 437;  // Half of 0.493 * 1.772.
  const int v_span = component ? betacam_span : 615;  // Half of 0.877 * 1.402.

  const bool has_hue = !component && standard.modulation != Modulation::secam;
  const dsp::Angle hue =
      has_hue ? static_cast<dsp::Angle>(-signed_byte(registers[user::HUE])) << 23 : 0;

  const auto convert = [&](int span, const Field& saturation, const Field& offset, int from_u,
                           int from_v, Row& out) {
    std::int64_t gain =
        (std::int64_t{224'000} << (shift + 8)) / span * std::max(registers[saturation], 1) / 128;
    gain = gain * scale.chroma_gain / nominal_chroma_gain / white;
    if (scale.pedestal) gain = gain * 1000 / 925;
    // The offset spans +-312 mV, where 700 mV is 224 codes.
    const int centre =
        (257 << (shift - 1)) + (registers[offset] - 128) * (224 * 312 * (1 << shift) / 700 / 128);
    dsp::mix({static_cast<int>((gain * from_u) >> 23), static_cast<int>((gain * from_v) >> 23),
              centre, shift},
             chroma.u.at(from), chroma.v.at(from), out.at(0), packed_pixels);
  };
  convert(u_span, user::SD_SAT_CB, user::SD_OFF_CB, dsp::cosine(hue), -dsp::sine(hue), cb_);
  convert(v_span, user::SD_SAT_CR, user::SD_OFF_CR, dsp::sine(hue), dsp::cosine(hue), cr_);
}

void dither_to_6_bits(std::vector<std::uint8_t>& active, int line_number) {
  constexpr std::array<std::array<int, 2>, 2> pattern{{{0, 2}, {3, 1}}};
  for (std::size_t i = 0; i < active.size(); ++i) {
    // Luma steps every two bytes, and each colour difference every four.
    const std::size_t column = i % 2 == 1 ? i / 2 : i / 4;
    const int lifted = active[i] + pattern[line_number % 2][column % 2];
    active[i] = static_cast<std::uint8_t>(std::clamp(lifted, 4, 255) & 0xFC);
  }
}

}  // namespace advsim::sdp
