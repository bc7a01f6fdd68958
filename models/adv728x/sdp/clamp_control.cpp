#include "advsim/models/adv728x/sdp/clamp_control.hpp"

#include <array>

namespace advsim::sdp {

std::optional<ClampPulse> ClampControl::steer(int level, int target, bool precise,
                                              const Registers& registers) {
  constexpr Time line = microseconds(64);
  if (settling_ > 0) {
    --settling_;
    return std::nullopt;
  }
  // At a rail the true error is unknown, and at least this.
  const bool clipped = level < 3 * code || level > (adc_codes - 3) * code;
  const int error = clipped ? (level < target ? 160 : -1000) * code : target - level;

  // Model-defined: the large clamp keeps the signal in range even with CCLEN clear, since Linux
  // clears that bit and still gets a picture.
  if (std::abs(error) > 32 * code) {
    settling_ = 4;  // The loop takes up to four lines to see its own effect.
    const Time wanted = error * ClampPulse::large_time_per_code / code;
    return ClampPulse{0, true, std::clamp(wanted, -line * settling_, line * settling_)};
  }
  if (!precise || registers[user::CCLEN] == 0) return std::nullopt;
  constexpr int loop_lines = 7;
  const Time wanted = error * ClampPulse::fine_time_per_code / code / loop_lines;
  return ClampPulse{0, false, std::clamp(wanted, -line, line)};
}

void ClampControl::measure_blanking(int level, bool acquiring, const Registers& registers) {
  if (registers[user::DCFE] != 0 && blanking_.started()) return;
  constexpr std::array time_constants{lines_per_second, lines_per_second / 2, lines_per_second / 10,
                                      LevelEstimate::adaptive};
  // With the fine currents off, nothing else follows a drift.
  blanking_.update(level, time_constants[registers[user::DCT]],
                   acquiring || registers[user::CCLEN] == 0);
}

}  // namespace advsim::sdp
