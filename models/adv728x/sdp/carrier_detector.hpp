#pragma once

#include <array>
#include <optional>

#include "advsim/models/adv728x/sdp/standards.hpp"
#include "advsim/models/core/dsp/phasor.hpp"
#include "advsim/models/core/dsp/resample.hpp"

namespace advsim::sdp {

/// An oscillator that runs freely on the crystal, seen from a row of line-locked samples.
struct Oscillator {
  dsp::Angle phase = 0;  ///< At the row's first sample.
  dsp::Angle step = 0;

  Oscillator(double hertz, Place row_start, dsp::Position spacing);

  dsp::Angle at(int sample) const { return phase + step * static_cast<dsp::Angle>(sample); }
};

/// The window in which every standard's burst is at full amplitude: 6.0 to 7.5 us.
inline constexpr int burst_from = 81;
inline constexpr int burst_span = 20;

inline dsp::Phasor measure_burst(const Row& chroma, const Oscillator& oscillator) {
  return dsp::measure_tone(chroma.at(burst_from), burst_span, oscillator.at(burst_from),
                           oscillator.step);
}

/// Tells the colour systems apart by their back porches, line by line.
class CarrierDetector {
 public:
  /// `spacing` is the distance between the row's samples. A burst under `floor` is noise.
  void measure(const Row& chroma, Place row_start, dsp::Position spacing, int floor);

  Carrier carrier() const { return carrier_; }

  /// If the last line's porch held a SECAM rest frequency: whether it was that of D'R.
  std::optional<bool> secam_red() const { return secam_red_; }

 private:
  Carrier classify(const Row& chroma, Place row_start, dsp::Position spacing, int floor);

  std::array<dsp::Angle, 2> last_angles_{};
  std::optional<bool> secam_red_;
  Carrier leader_ = Carrier::none;
  int lead_ = 0;
  int quiet_lines_ = 0;
  Carrier carrier_ = Carrier::none;
};

}  // namespace advsim::sdp
