#include "advsim/models/adv728x/sdp/carrier_detector.hpp"

#include <algorithm>
#include <utility>

namespace advsim::sdp {

using dsp::Angle;
using dsp::degrees;

Oscillator::Oscillator(double hertz, Place row_start, dsp::Position spacing) {
  // Products wrap, which loses only whole turns.
  const auto per_adc_sample = static_cast<std::uint64_t>(hertz / adc_clock.hertz() * 0x1p32);
  phase =
      static_cast<Angle>((per_adc_sample * static_cast<std::uint64_t>(row_start)) >> place_bits);
  step = static_cast<Angle>((per_adc_sample * static_cast<std::uint64_t>(spacing)) >> 32);
}

void CarrierDetector::measure(const Row& chroma, Place row_start, dsp::Position spacing,
                              int floor) {
  constexpr int decisive = 32;
  const Carrier vote = classify(chroma, row_start, spacing, floor);
  if (vote == Carrier::none) {
    // Longer than any vertical interval, so the colour has gone.
    if (++quiet_lines_ >= 4 * decisive) *this = {};
    return;
  }
  lead_ = std::min(lead_ + (vote == leader_ ? 1 : -2), decisive);
  if (lead_ < 0) {
    leader_ = vote;
    lead_ = 1;
  }
  if (lead_ == decisive) {
    carrier_ = leader_;
    quiet_lines_ = 0;
  }
}

Carrier CarrierDetector::classify(const Row& chroma, Place row_start, dsp::Position spacing,
                                  int floor) {
  const Oscillator low(standard_of(ColourStandard::ntsc).subcarrier, row_start, spacing);
  const Oscillator high(standard_of(ColourStandard::pal).subcarrier, row_start, spacing);
  const dsp::Phasor at_low = measure_burst(chroma, low);
  const dsp::Phasor at_high = measure_burst(chroma, high);
  const bool is_high = at_high.magnitude > at_low.magnitude;
  const dsp::Phasor& burst = is_high ? at_high : at_low;

  // The second difference of the phase leaves out any frequency offset; PAL's swing makes it 180.
  const Angle swing = burst.angle - 2 * last_angles_[0] + last_angles_[1];
  last_angles_ = {burst.angle, last_angles_[0]};
  const std::optional<bool> last_red = std::exchange(secam_red_, std::nullopt);
  if (burst.magnitude < floor) return Carrier::none;

  // Only SECAM's carrier goes on past the burst. In the 1.93 us between the windows, its rest
  // frequencies fall behind the oscillator by 19 degrees (D'R) and 127 degrees (D'B).
  constexpr int late_from = 109;
  const dsp::Phasor late =
      dsp::measure_tone(chroma.at(late_from), 16, high.at(late_from), high.step);
  if (is_high && late.magnitude > burst.magnitude / 2) {
    const Angle drift = late.angle - burst.angle;
    if (dsp::near(drift, degrees(-19), degrees(45))) secam_red_ = true;
    if (dsp::near(drift, degrees(-127), degrees(45))) secam_red_ = false;
    if (secam_red_ && last_red && *secam_red_ != *last_red) return Carrier::secam;
    if (late.magnitude > burst.magnitude * 3 / 4) return Carrier::none;
  }
  if (dsp::near(swing, 0, degrees(45))) return is_high ? Carrier::ntsc_443 : Carrier::ntsc_358;
  if (dsp::near(swing, degrees(180), degrees(45)))
    return is_high ? Carrier::pal_443 : Carrier::pal_358;
  return Carrier::none;
}

}  // namespace advsim::sdp
