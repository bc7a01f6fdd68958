#include "advsim/models/common/host_port/reset_sequencer.hpp"

#include <fmt/core.h>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/core/timing_tables.hpp"

namespace advsim::host_port {

namespace {

std::string least(const TimingRow& row) { return format_time(row.at(Corner::min)); }

std::string wait_for_i2c() {
  return fmt::format("wait {} after RESET rises, or after a soft reset, before using I2C",
                     least(timing::reset::before_i2c));
}

}  // namespace

void ResetSequencer::set_pins(Time now, bool reset, bool pwrdwn, Outbox<Finding>& findings) {
  if (pwrdwn && !pwrdwn_pin_) pwrdwn_rose_ = now;
  pwrdwn_pin_ = pwrdwn;
  if (reset == reset_pin_) return;
  reset_pin_ = reset;
  if (reset) {
    check_release(now, findings);
    wait_began_ = now;
  } else {
    reset_fell_ = now;
    end_soft_reset();
  }
}

void ResetSequencer::check_release(Time now, Outbox<Finding>& findings) const {
  using timing::reset::after_pwrdwn;
  using timing::reset::pulse;
  if (!pulse.allows(now - reset_fell_)) {
    findings.push(
        rules::reset_pulse_short(now,
                                 fmt::format("RESET was low for {}; the minimum is {}",
                                             format_time(now - reset_fell_), least(pulse)),
                                 fmt::format("hold RESET low for at least {}", least(pulse))));
  }

  // With PWRDWN high from the start, the pulse width has already said all there is to say.
  const bool power_up = reset_fell_ == 0;
  const bool pwrdwn_late = pwrdwn_rose_ != 0 && !after_pwrdwn.allows(now - pwrdwn_rose_);
  if (power_up && (!pwrdwn_pin_ || pwrdwn_late)) {
    findings.push(rules::power_up_order(
        now,
        pwrdwn_pin_ ? fmt::format("RESET rose {} after PWRDWN; the minimum is {}",
                                  format_time(now - pwrdwn_rose_), least(after_pwrdwn))
                    : "RESET rose while PWRDWN was still low",
        fmt::format("raise PWRDWN, wait {}, then raise RESET", least(after_pwrdwn))));
  }
}

void ResetSequencer::begin_soft_reset(Time now) {
  soft_reset_end_ = now + timing::reset::soft.at(Corner::typ);
  wait_began_ = now;
}

bool ResetSequencer::admit_i2c(Time now, Outbox<Finding>& findings) const {
  if (!reset_pin_ || (in_reset() && soft_reset_ == SoftReset::silences_i2c)) {
    findings.push(rules::i2c_in_reset(
        now,
        reset_pin_ ? fmt::format("NACK {} into a soft reset", format_time(now - wait_began_))
                   : "NACK while the RESET pin is low",
        wait_for_i2c()));
    return false;
  }
  if (wait_began_ != never && !timing::reset::before_i2c.allows(now - wait_began_)) {
    findings.push(rules::i2c_too_early(
        now,
        fmt::format("addressed {} after a reset; the minimum is {}", format_time(now - wait_began_),
                    least(timing::reset::before_i2c)),
        wait_for_i2c()));
  }
  return true;
}

void ResetSequencer::diagnose(Time now, std::vector<Finding>& reasons) const {
  if (!reset_pin_) {
    reasons.push_back(rules::held_in_reset(now, "the RESET pin is low",
                                           "raise RESET, wait 5 ms, then program the chip"));
  } else if (in_reset()) {
    reasons.push_back(rules::held_in_reset(now, "a soft reset is still running",
                                           "wait 5 ms after a soft reset, then program the chip"));
  }
}

}  // namespace advsim::host_port
