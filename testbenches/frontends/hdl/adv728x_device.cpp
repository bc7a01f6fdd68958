#include "advsim/testbenches/frontends/hdl/adv728x_device.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/testbenches/frontends/hdl/findings.hpp"

namespace advsim::dpi {

Adv728xDevice::Adv728xDevice(Adv728xSetup& setup, Level video, Clock ain_rate, Session& session)
    : ChipDevice(setup.part, setup.chip.seed, video, Receivers(setup), session),
      board_(setup),
      ain_(ain_rate) {
  const auto watch = [&](auto& port) {
    port.watch(video);
    if (recording() != nullptr) port.watch(Level::tlm);
  };
  part_info(setup.part).has_csi2 ? watch(board_.chip.dphy()) : watch(board_.chip.pixel_port());
  outputs.bt656_packets = outputs.csi2_packets = video == Level::tlm;
  board_.chip.set_tap(recording());
}

Time Adv728xDevice::next_chip_event() { return std::min(board_.next_event(), ain_.next_event()); }

void Adv728xDevice::advance_chip(Time now) {
  ain_.advance_to(now, board_.chip);
  board_.advance_to(now);
}

void Adv728xDevice::sense_chip(Time now, std::uint64_t /*changed*/) {
  Adv728xControl& control = board_.chip.at(now);
  control.set_reset(now, in::RESET.any(levels()));
  control.set_pwrdwn(now, in::PWRDWN.any(levels()));
  control.set_alsb(now, in::ALSB.any(levels()));
}

Time Adv728xDevice::set_volts(Time now, int pin, double volts) {
  if (pin >= first_supply) return ChipDevice::set_volts(now, pin, volts);
  if (pin >= first_diag) {
    board_.chip.at(now).set_diag(now, pin - first_diag, volts);
    return next_chip_event();
  }
  set_ain(now, pin + 1, volts);
  return ain_.next_event();
}

void Adv728xDevice::set_ain(Time now, int input, double volts) {
  const auto plugged_there = [input](const BoardInput& source) {
    return std::count(source.pins.begin(), source.pins.end(), input) != 0;
  };
  if (std::none_of(board_.inputs.begin(), board_.inputs.end(), plugged_there))
    return ain_.set(now, input, volts);
  if (Bits{input}.any(ignored_ain_)) return;
  ignored_ain_ |= 1U << input;
  const std::string name = fmt::format("AIN{}", input);
  findings.push(rules::dpi_pin_ignored(now, name + " is driven, but a built-in source is there",
                                       "name no source for that input", name));
}

void Adv728xDevice::show_chip() {
  const Adv728xControl::Pins& pins = board_.chip.control().pins();
  outputs.set(out::INTRQ[0], pins.intrq);
  outputs.set(out::INTRQ_OE[0], pins.intrq_driven);
  for (int i = 0; i < out::GPO.width; ++i) outputs.set(out::GPO[i], pins.gpo[i]);
  outputs.set(out::GPO_OE, pins.gpo_driven);
  outputs.take(board_.chip.pixel_port());
  outputs.take(board_.chip.dphy());
  board_.findings.move_to(findings);
  board_.chip.findings.move_to(findings);
}

}  // namespace advsim::dpi
