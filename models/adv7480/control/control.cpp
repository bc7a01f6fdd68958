#include "advsim/models/adv7480/control/control.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "advsim/models/adv7480/control/diagnosis.hpp"
#include "advsim/models/adv7480/control/firmware_checks.hpp"

// Time, pins and outputs. The two buses are in control_i2c.cpp.

namespace advsim {

using namespace adv7480;

void Adv7480Control::set_input(Time now, bool& input, bool level) {
  if (input == level) return;
  advance_to(now);
  input = level;
  new_inputs_due_ = now + 1;
}

Time Adv7480Control::next_event() const {
  return std::min({tick_due_, new_inputs_due_, reset_.soft_reset_end(), hot_plug_.next_event(),
                   readback_.next_due(), firmware_.required_writes.due(),
                   firmware_.interrupt.due()});
}

// Events of one instant run in the order below, whatever the order in which they came.
void Adv7480Control::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    if (time == tick_due_) {
      tick(time);
    } else if (time == new_inputs_due_) {
      take_inputs();
    } else if (time == reset_.soft_reset_end()) {
      reset_.end_soft_reset();
      settle(time);
    } else if (time == hot_plug_.next_event()) {
      settle(time);
    } else if (time == readback_.next_due()) {
      take_readback();
    } else {
      report_overdue(time, {inputs_.alsb, core_.registers}, interrupts_, firmware_, findings);
    }
  }
}

void Adv7480Control::take_inputs() {
  const Time cause = new_inputs_due_ - 1;
  new_inputs_due_ = never;
  const bool reset_fell = inputs_.reset && !new_inputs_.reset;
  inputs_ = new_inputs_;
  reset_.set_pins(cause, inputs_.reset, true, findings);
  if (reset_fell) enter_reset();
  settle(cause);
}

void Adv7480Control::take_readback() {
  const auto [time, readback] = readback_.pop();
  if (core_.in_reset) return;
  const std::pair link(mhl_mode(), cbus_connected());
  for (const Readback::Bits& bits : readback.changes()) {
    if (!bits.stored) {
      interrupts_.report(bits, core_.registers);
      continue;
    }
    std::uint8_t& held = core_.registers.at(static_cast<Map>(bits.map), bits.address);
    held = static_cast<std::uint8_t>((held & ~bits.mask) | bits.value);
    send_settings(time);
  }
  if (link != std::pair(mhl_mode(), cbus_connected())) settle(time);
  if (interrupts_.summarise(core_.registers)) tick_after(time);
}

void Adv7480Control::enter_reset() {
  core_.registers = {};
  interrupts_ = {};
  edid_ = {};
  cursor_ = {};
  faults_.release_sdata();
}

// Passes on whatever follows from a change to a register, an input pin or the reset state.
void Adv7480Control::settle(Time cause) {
  const Registers& values = core_.registers;
  const auto is_set = [&](const Field& bit) { return values[bit] != 0; };
  core_.in_reset = reset_.in_reset();
  // In MHL mode the HPD pin is CBUS, and 5 V is the sink's own, so only discovery shows a source.
  const bool mhl = mhl_mode();
  const bool cable = mhl ? cbus_connected() : inputs_.rx_5v;
  hot_plug_.update(cause, core_.in_reset || mhl, inputs_.rx_5v, values);
  core_.core_powered =
      !core_.in_reset && !is_set(io::XTAL_PDN) && !is_set(io::CORE_PDN) && !is_set(io::MASTER_PDN);
  core_.receiver_powered = core_.core_powered && is_set(io::RX_EN) && !is_set(io::RX_PDN);
  core_.cable_detected = cable || is_set(hdmi_map::DIS_CABLE_DET_RST);
  core_.terminated = core_.receiver_powered && !is_set(hdmi_map::CLOCK_TERM_DISABLE) &&
                     (mhl ? cable : hot_plug_.level() || !is_set(hdmi_map::HPA_OVR_TERM));

  // A cable that was there before the reset ended is no event.
  if (core_.in_reset) interrupts_.preset(io::CABLE_DET_A_RAW, cable);
  interrupts_.report(io::CABLE_DET_A_RAW, cable, values);
  const bool vbus = mhl && inputs_.rx_5v;
  interrupts_.report(cbus::VBUS_CHNG_ST, vbus != (interrupts_.state()[cbus::VBUS_DET] != 0),
                     values);
  interrupts_.preset(cbus::VBUS_DET, vbus);
  interrupts_.report(io::MPU_STIM_INTRQ_RAW, is_set(io::MPU_STIM_INTRQ), values);
  interrupts_.preset(hdmi_map::HPA_STATUS_PORT_A, hot_plug_.level());
  interrupts_.preset(rep::EDID_A_ENABLE, is_set(rep::MAN_EDID_A_ENABLE));
  interrupts_.summarise(values);
  follow_stream(cause, core_, firmware_);
  tick_after(cause);
  send_settings(cause);
}

void Adv7480Control::send_settings(Time cause) {
  const auto members = [](const Adv7480Settings& s) {
    return std::tie(s.in_reset, s.core_powered, s.receiver_powered, s.cable_detected, s.terminated,
                    s.registers);
  };
  if (members(core_) == members(sent_) && !core_.command) return;
  sent_ = core_;
  settings.push({cause + host_port::settings_latency, core_});
  core_.command.reset();
}

void Adv7480Control::tick_after(Time cause) {
  tick_due_ = std::min(tick_due_, host_port::next_crystal_edge(cause));
}

void Adv7480Control::tick(Time now) {
  const Registers& values = core_.registers;
  pins_ = {interrupts_.tick(crystal.edges_before(now), values), hot_plug_.level(), core_.terminated,
           mhl_mode() && values[cbus::VBUS_ON] != 0 && values[io::PDN_VBUS_EN] == 0};
  tick_due_ = interrupts_.pulse_end();
  firmware_.interrupt.follow(now, interrupts_.requesting());
}

bool Adv7480Control::locked() const { return video_locked(interrupts_.state()); }

std::vector<Finding> Adv7480Control::diagnose_access(Time now) {
  advance_to(now);
  std::vector<Finding> reasons;
  reset_.diagnose(now, reasons);
  straps_.diagnose(now, inputs_.alsb, reasons);
  return reasons;
}

std::vector<Finding> Adv7480Control::diagnose(Time now) {
  std::vector<Finding> reasons = diagnose_access(now);
  why_no_picture({now, inputs_.alsb, core_, interrupts_.state()}, reasons);
  return reasons;
}

std::vector<Finding> Adv7480Control::diagnose_audio(Time now) {
  advance_to(now);
  std::vector<Finding> reasons;
  why_no_sound({now, inputs_.alsb, core_, interrupts_.state()}, reasons);
  return reasons;
}

}  // namespace advsim
