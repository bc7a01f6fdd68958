#pragma once

#include <array>
#include <cstdint>

namespace advsim {

/// In the order of the AD_RESULT codes.
enum class ColourStandard { ntsc, ntsc_443, pal_m, pal_60, pal, secam, pal_nc, secam_525 };

/// What the standard definition processor has measured. Sent once a line while the core runs.
/// The defaults are what a chip that has never run shows.
struct SdpStatus {
  bool in_lock = false;
  bool fsc_lock = false;
  bool follow_peak_white = false;
  bool colour_kill = false;
  ColourStandard standard = ColourStandard::ntsc;

  bool colour_stripe = false;
  bool colour_stripe_type3 = false;
  bool pseudo_sync = false;
  bool agc_pulses = false;
  bool line_length_nonstandard = false;
  bool subcarrier_nonstandard = false;

  bool instant_h_lock = false;
  bool h_lock = false;
  bool v_lock = false;
  bool output_50_hz = false;
  bool free_run = false;
  bool standard_field_length = false;
  bool interlaced = false;
  bool pal_switch_lock = false;
  bool secam_lock = false;
  bool even_field = false;

  int luma_gain = 0x400;    ///< LG, 12 bits.
  int chroma_gain = 0x200;  ///< CG, 12 bits.
  bool sync_noise_valid = false;
  int sync_noise = 0;                 ///< ST_NOISE, 11 bits.
  std::array<int, 3> letterbox{};     ///< Black lines at the top, in the middle, at the bottom.
  int luma_average = 0;               ///< Y_AVERAGE, 10 bits, before CAPTURE_VALUE latches it.
  std::uint8_t limit_violations = 0;  ///< On this line, laid out as interrupt-map register 0x51.

  // For findings; no register shows these.
  bool input_50_hz = false;  ///< Valid with v_lock. A forced VID_SEL may disagree with it.
  int input_swing_mv = 0;    ///< Peak to peak on the selected input, at the connector.
};

}  // namespace advsim
