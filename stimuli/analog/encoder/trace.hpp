#pragma once

#include <vector>

namespace advsim::encoder {

/// One line of one baseband signal, in volts, at 27 MS/s and the standard's own line rate.
using Trace = std::vector<float>;

/// The index of 0H in a trace. Before it is room for the sync edge and the resampler's taps.
inline constexpr int trace_origin = 32;

/// Adds a sine-squared pulse. The times are those of half amplitude, after 0H; the rise is from
/// 10 to 90 %. Pulses that abut sum to a flat top.
void add_pulse(Trace& trace, double from_us, double to_us, double volts, double rise_us);

/// A low-pass filter from 13.5 MS/s pixels to a trace.
class PixelFilter {
 public:
  /// Half amplitude at `cutoff_mhz`. Each pixel spreads over `reach` pixels either side: an even
  /// number up to 12.
  PixelFilter(double cutoff_mhz, int reach);

  /// A pixel is (code - zero) * gain + offset volts.
  struct Mapping {
    float zero;
    float gain;
    float offset;
  };

  /// Puts pixel 0 of a row of up to 720 at `out`. Beyond `first` to `last` the input is 0 V. If
  /// `gated`, so is the output: no ringing leaks into the blanking.
  void apply(const float* pixels, int first, int last, Mapping mapping, bool gated,
             float* out) const;

 private:
  int reach_;
  std::vector<float> on_pixel_;
  std::vector<float> between_pixels_;
};

/// Replaces a trace with `count` samples of it, from index `first` in steps of `step`. Past its end
/// a trace is at 0 V.
void resample(Trace& trace, double first, double step, int count);

}  // namespace advsim::encoder
