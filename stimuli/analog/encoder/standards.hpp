#pragma once

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/files/picture/picture.hpp"

// The figures of BT.470, BT.601, BT.1700 and SMPTE 170M.

namespace advsim::encoder {

inline constexpr Clock sample_clock{27'000'000};
inline constexpr double samples_per_us = 27;

struct Scanning {
  int lines;
  int line_samples;
  int first_pixel_sample;  ///< After 0H.
  PictureSize picture;
  double equalising_us;
  double sync_rise_us;

  Clock frame_rate() const { return Clock(sample_clock.numerator(), lines * line_samples); }
};

enum class Modulation { ntsc, pal, secam };

/// In volts from blanking.
struct Levels {
  double sync_depth;
  double black;
  double white;
  double burst;  ///< Peak to peak.
};

/// Everything that the standard and the format decide between them.
struct System {
  Scanning scanning;
  Modulation modulation;
  Clock subcarrier;
  double burst_start_us;
  int burst_cycles;
  Levels levels;
  int channels;
  bool component;
};

System system_for(const EncoderSettings& settings);

}  // namespace advsim::encoder
