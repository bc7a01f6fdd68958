#include "advsim/models/adv728x/sdp/subcarrier_pll.hpp"

#include <utility>

namespace advsim::sdp {

using dsp::Angle;
using dsp::degrees;
using dsp::signed_angle;

void SubcarrierPll::next(std::optional<dsp::Phasor> burst, int noise, bool pal) {
  line_phase_ = phase_ += static_cast<Angle>(rate_);
  usable_ = false;
  stripe_lines_ = 0;

  // PAL's burst turns 90 degrees forward into a line with V inverted, and back out of it.
  std::optional<bool> inverted;
  if (burst && last_angle_) inverted = signed_angle(burst->angle - *last_angle_) > 0;
  last_angle_ = burst ? std::optional(burst->angle) : std::nullopt;
  if (pal && v_switch_.update(inverted)) gains_.restart();
  v_inverted_ = pal && v_switch_.state();
  if (!burst) return judge(-1);

  const Angle expected = degrees(pal ? (v_inverted_ ? 225 : 135) : 180);
  const std::int64_t error = signed_angle(burst->angle - expected - phase_);
  if (gains_.measurements() > 8 && std::abs(error) > degrees(100)) {
    // A few such lines are Rovi's colour stripe, which must not disturb the picture.
    if (++inverted_run_ <= 6) return;
    gains_.restart();
    inverted_run_ = 0;
  }
  stripe_lines_ = std::exchange(inverted_run_, 0);
  usable_ = true;

  constexpr std::int64_t widest = degrees(50);  // 2.2 kHz; Table 2 gives 1.3.
  gains_.count_measurement();
  phase_ += static_cast<Angle>(gains_.phase(error));
  rate_ = std::clamp(rate_ + gains_.rate(error), -widest, widest);

  // What the noise cannot explain is a real step, which this line should follow in full.
  const std::int64_t noise_angle =
      std::int64_t{degrees(57)} * noise / std::max(burst->magnitude, 1);
  line_phase_ = std::abs(error) > degrees(1) + 4 * noise_angle ? burst->angle - expected : phase_;
  judge(std::abs(error) < degrees(30) + std::min<std::int64_t>(noise_angle, degrees(15)) ? 1 : -4);
}

void SubcarrierPll::judge(int change) {
  confidence_ = std::clamp(confidence_ + change, 0, 64);
  if (confidence_ >= 40) locked_ = true;
  if (confidence_ > 0) return;
  locked_ = false;
  if (gains_.measurements() > 8) gains_.restart();
}

Oscillator SubcarrierPll::correct(Oscillator nominal, int samples_per_line) const {
  const auto drift = static_cast<Angle>(rate_ / samples_per_line);
  nominal.phase += line_phase_ - drift * (burst_from + burst_span / 2);
  nominal.step += drift;
  if (v_inverted_) {
    // Mirrored about 90 degrees, the sine stays and the cosine changes sign.
    nominal.phase = degrees(180) - nominal.phase;
    nominal.step = 0 - nominal.step;
  }
  return nominal;
}

int SubcarrierPll::offset_hertz() const {
  return static_cast<int>((rate_ * lines_per_second) >> 32);
}

}  // namespace advsim::sdp
