#include "advsim/models/adv728x/sdp/gain_control.hpp"

#include <array>

namespace advsim::sdp {

namespace {

constexpr int estimate_bits = 4;

int scaled(int value, int numerator, int denominator) {
  return static_cast<int>(std::int64_t{value} * numerator / std::max(denominator, 1));
}

}  // namespace

void LumaGain::measure_sync(int depth, bool acquiring, const Registers& registers) {
  constexpr std::array time_constants{2 * lines_per_second, lines_per_second, lines_per_second / 5,
                                      LevelEstimate::adaptive};
  depth_.update(depth, time_constants[registers[user::LAGT]], acquiring);
}

void LumaGain::measure_peak(int peak, const Registers& registers) {
  field_peak_ = std::max(field_peak_, peak);
  if (registers[user::PW_UPD] == 0) held_peak_ = std::max(held_peak_, peak);
}

void LumaGain::end_field() {
  // Quick to turn the gain down and slow to let it back, or the picture would pump.
  held_peak_ = std::max(field_peak_, held_peak_ - (held_peak_ - field_peak_ + 7) / 8);
  field_peak_ = 0;
}

void LumaGain::update(int white, int sync_depth, const Registers& registers) {
  enum { manual = 0, sync_and_peak = 2, frozen = 7 };
  int mode = registers[user::LAGC];
  const bool fast_lock_rules =
      registers[user2::FL_ENABLE] != 0 && registers[user2::FL_MANUAL_GAIN] == 0;
  if (mode == manual && fast_lock_rules) mode = sync_and_peak;

  follows_peak_ = false;
  if (mode == manual) gain_ = registers[user::LMG] << gain_bits;
  if (mode == manual || mode == frozen || !depth_.started()) return;

  // Trimmed for the ADC's bow, which makes the sync 0.6 % too deep against the picture.
  const int standard_gain = scaled(nominal_luma_gain, millivolts(700 * 1.006), white);
  gain_ = std::min(scaled(standard_gain, sync_depth, depth_.value()), 6 * nominal_luma_gain);
  if (mode != sync_and_peak || held_peak_ <= 0) return;
  // 108 % of white is the highest level that the output can show.
  const int peak_gain = scaled(nominal_luma_gain, millivolts(700 * 1.08), held_peak_);
  follows_peak_ = peak_gain < gain_;
  gain_ = std::min(gain_, peak_gain);
}

void ChromaGain::measure_burst(int amplitude, bool acquiring, const Registers& registers) {
  constexpr std::array time_constants{2 * lines_per_second, lines_per_second, lines_per_second,
                                      LevelEstimate::adaptive};
  burst_.update(amplitude << estimate_bits, time_constants[registers[user::CAGT]], acquiring);
}

void ChromaGain::judge_colour(int amplitude, const Standard& standard, const Registers& registers) {
  // In thousandths of a standard burst. Code 7 is reserved, and taken as 6.
  constexpr std::array thresholds{5, 15, 25, 40, 85, 160, 320, 320};
  constexpr std::array secam_thresholds{0, 50, 70, 80, 95, 150, 320, 320};
  const auto& table = standard.modulation == Modulation::secam ? secam_thresholds : thresholds;
  const bool too_weak = amplitude * 1000 < table[registers[user::CKILLTHR]] * standard.burst;
  killed_.update(too_weak && registers[user::CKE] != 0, 128, 128);
}

void ChromaGain::update(const Standard& standard, bool has_burst, int luma_gain,
                        const Registers& registers) {
  enum { manual, follow_luma, automatic, frozen };
  const int mode = registers[user::CAGC];
  if (mode == manual) {
    gain_ = registers[user::CMG] << gain_bits;
  } else if (mode == follow_luma || (mode == automatic && !has_burst)) {
    gain_ = luma_gain;
  } else if (mode == automatic && burst_.started()) {
    gain_ = std::min(scaled(nominal_chroma_gain, standard.burst << estimate_bits, burst_.value()),
                     22 * nominal_chroma_gain);
  }
}

}  // namespace advsim::sdp
