#include "advsim/testbenches/frontends/hdl/chip_device.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/testbenches/frontends/hdl/findings.hpp"

namespace advsim::dpi {

ChipDevice::ChipDevice(Part part, std::uint64_t seed, Level video, Receivers receivers,
                       Session& session)
    : session_(session), seed_(seed), video_(video), power_(part) {
  if (recording() != nullptr)
    outputs.listeners = {recording(), &receivers_.emplace(std::move(receivers))};
}

Time ChipDevice::next_event() {
  return std::min({next_chip_event(), i2c_.next_event(), power_.next_event(), inputs_.next_event(),
                   receivers_ ? receivers_->next_event() : never});
}

void ChipDevice::advance_to(Time now) {
  advance_chip(now);
  if (i2c_.next_event() <= now) step_i2c(now);
  if (power_.next_event() <= now) power_.advance_to(now);
  if (inputs_.next_event() <= now) inputs_.advance_to(now, findings);
  show();
  if (receivers_) step_receivers(now, *receivers_);
}

void ChipDevice::step_receivers(Time now, Receivers& receivers) {
  const auto to_session = [this](const auto& output) { session_.add(output); };
  receivers.advance_to(now);
  receivers.frames.drain(to_session);
  receivers.ancillary.drain(to_session);
  receivers.audio.drain(to_session);
  receivers.findings.move_to(findings);
  session_.follow_pins(now, view());
}

void ChipDevice::sense(Time now, LogicWord pins) {
  const std::uint64_t before = std::exchange(levels_, inputs_.resolve(now, pins));
  const std::uint64_t changed = before ^ levels_;
  report_unmodelled(now, changed & levels_);
  sense_chip(now, changed);
  power_.set_reset(now, in::RESET.any(levels_));
  if (in::RESET.any(changed) || in::SCLK.any(changed) || in::SDATA.any(changed)) step_i2c(now);
  show();
}

void ChipDevice::report_unmodelled(Time now, std::uint64_t risen) {
  const auto report = [&](Bits pin, const char* message, const char* remedy) {
    if (!pin.any(risen)) return;
    findings.push(rules::dpi_pin_ignored(now, message, remedy, std::string(input_name(pin.first))));
  };
  report(in::GND, "a ground pin is high", "tie it low, or leave it out");
  report(in::TEST, "TEST is high", "leave it unconnected, as the data sheet asks");
  report(in::CD_SENSE, "CD_SENSE is high, but logic levels cannot carry MHL's clock or CBUS",
         "use the built-in source: --mhl SRC");
}

void ChipDevice::step_i2c(Time now) {
  i2c_.sense(now, {in::SCLK.any(levels_), in::SDATA.any(levels_)}, in::RESET.any(levels_),
             bus(now));
}

Time ChipDevice::set_volts(Time now, int pin, double volts) {
  power_.set_supply(now, all_rails.at(pin - first_supply), volts);
  power_.findings.move_to(findings);
  return power_.next_event();
}

Time ChipDevice::set_crystal(Time now, bool level) {
  power_.set_crystal(now, level);
  power_.findings.move_to(findings);
  return power_.next_event();
}

// A text with no time strikes now.
void ChipDevice::inject(Time now, const std::string& text) {
  const std::size_t end_of_kind = std::min(text.find_first_of("@,"), text.size());
  const bool timed = text[end_of_kind] == '@';
  Fault fault = parse_fault(timed ? text : std::string(text).insert(end_of_kind, "@0s"), seed_);
  fault.time = std::max(fault.time, now);
  require_level(fault, video_);
  inject_fault(now, fault);
  session_.expect(stimulus_of(fault));
}

void ChipDevice::add_margins(MarginLog& log) const {
  i2c_.slave.add_margins(log);
  power_.add_margins(log);
}

void ChipDevice::show() {
  show_chip();
  outputs.set(out::SDATA_PULL, i2c_.slave.pulls_sdata());
  i2c_.slave.findings.move_to(findings);
  power_.findings.move_to(findings);
}

}  // namespace advsim::dpi
