#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/protocols/i2c/lines.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

struct ResetLevels {
  bool reset = true;   ///< Active low.
  bool pwrdwn = true;  ///< Active low. Leave it high for a chip that has none.
  I2cLines i2c;
};

/// Holds RESET, PWRDWN and the first I2C transfer to the power-up sequence. Raises what the chips
/// do: RESET-PULSE-SHORT, POWER-UP-ORDER and I2C-TOO-EARLY.
class ResetChecker : public PinChecker<ResetLevels> {
 public:
  /// With a 7-bit address, transfers to other devices need not wait.
  explicit ResetChecker(std::optional<std::uint8_t> address = std::nullopt) : address_(address) {}

  void add_margins(MarginLog& log) const override;

 private:
  void start(Time now, const ResetLevels& levels) override;
  void take(Time now, const ResetLevels& before, const ResetLevels& levels) override;
  void take_release(Time now, bool pwrdwn);
  void take_i2c(Time now, I2cLines before, I2cLines lines);

  std::optional<std::uint8_t> address_;
  TimingJudge pulse_{rules::reset_pulse_short};
  TimingJudge order_{rules::power_up_order};
  TimingJudge wait_{rules::i2c_too_early};
  bool powering_up_ = false;  ///< RESET has been low from the start.
  Time fell_at_ = 0;
  Time pwrdwn_rose_at_ = never;
  Time released_at_ = never;  ///< Until the first transfer after it.
  Time started_at_ = never;   ///< Of a START whose address is still coming.
  int bits_ = 0;
  int shifted_ = 0;
};

}  // namespace advsim
