#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace advsim {

enum class TvStandard { pal, pal_m, pal_n, pal_nc, pal_60, ntsc, ntsc_j, ntsc_443, secam };

/// The comments give the channels in order.
enum class SignalFormat {
  cvbs,
  differential,         ///< Half the CVBS, and its negative.
  pseudo_differential,  ///< The CVBS, and the source's ground.
  yc,                   ///< Y, C.
  ypbpr,                ///< Y, Pb, Pr at EBU N10 levels: 300 mV sync, 700 mV white, +-350 mV.
  ypbpr_betacam,        ///< Y, Pb, Pr: 286 mV sync, 714 mV white, pedestal, +-467 mV.
};

/// The defaults are a clean signal.
struct Impairments {
  // Time base. None of these moves the subcarrier.
  double jitter_us = 0;          ///< Peak. Each line moves whole, by a uniform draw of its own.
  double head_switch_us = 0;     ///< One line a field is longer by this; negative shortens it.
  int head_switch_lines = 6;     ///< How far above the last whole line of the picture.
  int extra_lines = 0;           ///< A field. Black lines below the picture; negative crops it.
  double line_rate_percent = 0;  ///< An offset; everything in the line scales with it.
  bool non_interlaced = false;   ///< 288p or 240p: the first field over and over.

  // Colour.
  double subcarrier_offset_hz = 0;
  double burst_percent = 100;   ///< The burst alone; in SECAM, the carrier on the back porch.
  double chroma_percent = 100;  ///< The burst and the picture's colour together.
  bool monochrome = false;

  // Levels, in the order in which they act.
  double sync_percent = 100;
  double gain_percent = 100;
  std::optional<double> clip_mv;  ///< The highest level above blanking.
  double dc_offset_mv = 0;
  double hum_mv = 0;  ///< Peak to peak.
  double hum_hz = 50;
  double noise_mv = 0;        ///< Rms, white up to 13.5 MHz, independent on each channel.
  double common_mode_mv = 0;  ///< Peak to peak, on both legs of a differential format.
  double common_mode_hz = 10'000;
};

enum class ColourStripe { none, type2, type3 };

/// What the vertical blanking interval carries.
struct VbiContent {
  /// Two bytes a frame, parity bits included, over and over. On line 21, or 22 of 625.
  std::vector<std::uint8_t> captions;
  std::vector<std::uint8_t> second_field_captions;  ///< On line 284, or 335 of 625.
  std::optional<std::uint16_t> wss;   ///< 14 bits, sent from bit 0 on line 23. 625 lines only.
  std::optional<std::uint16_t> cgms;  ///< 14 bits, then their CRC, on lines 20 and 283 of 525.
  bool pseudo_sync = false;
  bool agc_pulses = false;
  ColourStripe colour_stripe = ColourStripe::none;
};

struct EncoderSettings {
  TvStandard standard = TvStandard::pal;
  SignalFormat format = SignalFormat::cvbs;
  std::optional<bool> pedestal;  ///< Overrides what the standard or format has.
  Impairments impairments;
  VbiContent vbi;
  std::uint64_t seed = 1;
};

}  // namespace advsim
