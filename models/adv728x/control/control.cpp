#include "advsim/models/adv728x/control/control.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "advsim/models/adv728x/control/diagnosis.hpp"
#include "advsim/models/adv728x/control/firmware_checks.hpp"
#include "advsim/models/adv728x/control/input_mux.hpp"
#include "advsim/models/adv728x/control/port_settings.hpp"
#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/core/clock.hpp"
#include "advsim/models/core/input_error.hpp"

// Time, pins and outputs. The I2C side is in control_i2c.cpp.

namespace advsim {

using namespace adv728x;

namespace {

bool slicer_trips(double volts, int powered_down, int level) {
  return powered_down == 0 && volts > (75 + 150 * level) / 1000.0;
}

}  // namespace

void Adv728xControl::set_diag(Time now, int index, double volts) {
  if (!part_info(part_).has_diag || index < 0 || index > 1) {
    throw InputError(fmt::format("the {} has no DIAG{} pin", part_info(part_).name, index + 1));
  }
  // NaN would differ from itself, and so count as a change every time.
  set_input(now, new_inputs_.diag[index], std::isnan(volts) ? 0.0 : volts);
}

Time Adv728xControl::next_event() const {
  return std::min({tick_due_, new_inputs_due_, reset_.soft_reset_end(), statuses_.next_due(),
                   vdp_lines_.next_due(), activity_.next_due(), firmware_.required_writes.due(),
                   firmware_.interrupt.due()});
}

// Events of one instant run in the order below, whatever the order in which they came.
void Adv728xControl::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    if (time == tick_due_) {
      tick(time);
    } else if (time == new_inputs_due_) {
      take_inputs();
    } else if (time == reset_.soft_reset_end()) {
      reset_.end_soft_reset();
      settle(time);
    } else if (time == statuses_.next_due()) {
      const SdpStatus status = statuses_.pop().value;
      if (core_.powered) sdp_.update(status, core_.registers, interrupts_);
      interrupts_.follow(Interrupt::rovi, sdp_.rovi_selected(core_.registers), core_.registers);
    } else if (time == vdp_lines_.next_due()) {
      const VdpLine line = vdp_lines_.pop().value;
      if (core_.powered) vbi_.update(time, line, core_.registers, interrupts_);
    } else if (time == activity_.next_due()) {
      activity_so_far_.inputs_with_signal |= activity_.pop().value.inputs_with_signal;
    } else {
      report_overdue(time, {part_, inputs_.alsb, core_.registers}, interrupts_, firmware_,
                     findings);
    }
    if (interrupts_.needs_tick()) tick_after(time);
  }
}

void Adv728xControl::take_inputs() {
  const Time cause = new_inputs_due_ - 1;
  new_inputs_due_ = never;
  const bool reset_fell = inputs_.reset && !new_inputs_.reset;
  inputs_ = new_inputs_;
  reset_.set_pins(cause, inputs_.reset, inputs_.pwrdwn, findings);
  if (reset_fell) enter_reset();
  settle(cause);
}

void Adv728xControl::enter_reset() {
  description().reset(core_.registers);
  interrupts_ = {};
  sdp_ = {};
  vbi_ = {};
  cursor_ = {};
  faults_.release_sdata();
}

// Passes on whatever follows from a change to a register, an input pin or the reset state.
void Adv728xControl::settle(Time cause) {
  core_.in_reset = reset_.in_reset();
  core_.powered = !core_.in_reset && inputs_.pwrdwn && core_.registers[user::PWRDWN] == 0;
  if (!core_.powered) sdp_.power_down();
  follow_conditions();
  follow_stream(cause, {part_, inputs_.alsb, core_.registers}, core_.powered, firmware_);
  tick_after(cause);

  const Time stamp = cause + host_port::settings_latency;
  registers.update(stamp, core_);
  afe.update(stamp, afe_settings(part_, core_.registers, core_.powered));
  if (part_info(part_).has_csi2) {
    csi2.update(stamp, csi2_settings(core_));
    dphy.update(stamp, dphy_settings(core_));
  } else {
    bt656.update(stamp, bt656_settings(core_));
  }
}

void Adv728xControl::follow_conditions() {
  const Registers& values = core_.registers;
  interrupts_.follow(Interrupt::rovi, sdp_.rovi_selected(values), values);
  interrupts_.follow(Interrupt::software, values[vdp::MPU_STIM_INTRQ] != 0, values);

  // No raw bit shows a slicer, so its status bit comes back for as long as the short lasts.
  if (slicer_trips(inputs_.diag[0], values[user::DIAG1_SLICER_PWRDN],
                   values[user::DIAG1_SLICE_LEVEL])) {
    interrupts_.raise(Interrupt::diag1, values);
  }
  if (slicer_trips(inputs_.diag[1], values[user::DIAG2_SLICER_PWRDN],
                   values[user::DIAG2_SLICE_LEVEL])) {
    interrupts_.raise(Interrupt::diag2, values);
  }
}

void Adv728xControl::tick_after(Time cause) {
  tick_due_ = std::min(tick_due_, host_port::next_crystal_edge(cause));
}

void Adv728xControl::tick(Time now) {
  const Registers& values = core_.registers;
  const host_port::IntrqLevel intrq = interrupts_.tick(crystal.edges_before(now), values);
  tick_due_ = interrupts_.pulse_end();
  firmware_.interrupt.follow(now, interrupts_.pending(values));
  pins_.intrq = intrq.level;
  pins_.intrq_driven = intrq.driven;

  pins_.gpo_driven = part_info(part_).has_gpo && values[user::GPO_ENABLE] != 0;
  const auto level = [&](const Field& gpo) { return pins_.gpo_driven && values[gpo] != 0; };
  pins_.gpo = {level(user::GPO0), level(user::GPO1), level(user::GPO2)};
}

std::vector<Finding> Adv728xControl::diagnose(Time now) {
  advance_to(now);
  return why_no_picture(
      {now, part_, inputs_.alsb, straps_, reset_, core_, sdp_.status(), activity_so_far_});
}

}  // namespace advsim
