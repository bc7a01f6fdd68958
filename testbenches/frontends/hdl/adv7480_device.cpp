#include "advsim/testbenches/frontends/hdl/adv7480_device.hpp"

#include <algorithm>

#include "advsim/testbenches/frontends/hdl/findings.hpp"

namespace advsim::dpi {

Adv7480Device::Adv7480Device(Adv7480Setup& setup, Level video, Level audio, Session& session)
    : ChipDevice(setup.part, setup.chip.seed, video, Receivers(setup), session),
      board_(setup),
      has_source_(board_.sources().video),
      spi_(setup.chip.seeded_corner()) {
  if (has_source_) replaced_ = in::tmds.mask() | in::ddc.mask() | in::RX_5V.mask();
  if (board_.pixels) replaced_ |= in::pixel_port.mask();
  Adv7480& chip = board_.chip;
  // Both ports have pins, but only one can have the bench's packets.
  if (video != Level::tlm || !setup.watch_pixel_port) chip.dphy().watch(video);
  if (video != Level::tlm || setup.watch_pixel_port) chip.pixel_port().watch(video);
  chip.audio_port().watch(audio);
  if (audio != Level::tlm) chip.audio_port().watch_mclk();
  outputs.csi2_packets = video == Level::tlm && !setup.watch_pixel_port;
  outputs.bt656_packets = video == Level::tlm && setup.watch_pixel_port;
  outputs.audio_packets = audio == Level::tlm;
  if (recording() == nullptr) return;
  chip.set_tap(recording());
  if (recording()->tracks() || !setup.watch_pixel_port) chip.dphy().watch(Level::tlm);
  if (recording()->tracks() || setup.watch_pixel_port) chip.pixel_port().watch(Level::tlm);
  chip.audio_port().watch(Level::tlm);
}

Time Adv7480Device::next_chip_event() {
  return std::min({board_.next_event(), ddc_.next_event(), spi_.next_event(), tmds_.next_event()});
}

void Adv7480Device::advance_chip(Time now) {
  Adv7480& chip = board_.chip;
  // With no source, the board would hold RX_5V low against the pin.
  has_source_ ? board_.advance_to(now) : chip.advance_to(now);
  tmds_.advance_to(now, chip);
  if (ddc_.next_event() <= now) step_ddc(now);
  if (spi_.next_event() <= now) spi_.advance_to(now, chip.spi_registers());
  sense_cec(now);
}

void Adv7480Device::sense_chip(Time now, std::uint64_t changed) {
  if (now > 0) report_ignored(now, changed & replaced_ & ~reported_);
  changed &= ~replaced_;
  Adv7480& chip = board_.chip;
  if (in::tmds.any(changed)) tmds_.sense(now, levels(), chip);
  if (in::pixel_port.any(changed)) pixels_.sense(now, levels(), chip);
  if (in::RESET.any(changed)) chip.at(now).set_reset(now, in::RESET.any(levels()));
  if (in::ALSB.any(changed)) chip.at(now).set_alsb(now, in::ALSB.any(levels()));
  if (in::RX_5V.any(changed)) chip.at(now).set_rx_5v(now, in::RX_5V.any(levels()));
  if (!has_source_ && (in::RESET.any(changed) || in::ddc.any(changed))) step_ddc(now);
  if (in::spi.any(changed)) sense_spi(now, changed);
  if (in::CEC.any(changed)) sense_cec(now);
}

void Adv7480Device::report_ignored(Time now, std::uint64_t changed) {
  for (const Bits group : {in::tmds, in::ddc, in::RX_5V, in::pixel_port}) {
    if (!group.any(changed)) continue;
    reported_ |= group.mask();
    const std::string name(input_name(__builtin_ctzll(changed & group.mask())));
    findings.push(rules::dpi_pin_ignored(
        now, name + " moves, but a built-in source stands in the place of its port",
        "leave out --hdmi, --mhl and --pixel-in", name));
  }
}

void Adv7480Device::step_ddc(Time now) {
  ddc_.sense(now, {in::DDC_SCL.any(levels()), in::DDC_SDA.any(levels())}, in::RESET.any(levels()),
             board_.chip.ddc_at(now));
}

void Adv7480Device::sense_spi(Time now, std::uint64_t changed) {
  Adv7480Control& control = board_.chip.at(now);
  if (in::SPI_CS.any(changed)) {
    Adv7480Settings pads;
    pads.in_reset = !in::RESET.any(levels());
    pads.registers = control.registers();
    spi_.put({now, pads});
  }
  spi_.sense(now,
             {in::SPI_CS.any(levels()), in::SPI_SCLK.any(levels()), in::SPI_MOSI.any(levels())},
             board_.chip.spi_registers());
}

// The board tells the controller of its own pull alone, so the pin has the last word each time.
void Adv7480Device::sense_cec(Time now) {
  CecController& cec = board_.chip.cec_at(now);
  cec.sense(now, in::CEC.any(levels()));
  cec_pulls_ = cec.pulls();
  if (recording() != nullptr) recording()->sense_cec(now, in::CEC.any(levels()));
}

void Adv7480Device::inject_fault(Time now, const Fault& fault) {
  board_.inject(now, fault);
  // The board has just put RX_5V low, if it has no source.
  if (!has_source_) board_.chip.at(now).set_rx_5v(now, in::RX_5V.any(levels()));
}

void Adv7480Device::add_margins(MarginLog& log) const {
  ChipDevice::add_margins(log);
  pixels_.checker.add_margins(log);
}

void Adv7480Device::show_chip() {
  Adv7480& chip = board_.chip;
  const Adv7480Control::Pins& pins = chip.control().pins();
  outputs.set(out::DDC_SDA_PULL, ddc_.slave.pulls_sdata());
  outputs.set(out::CEC_PULL, cec_pulls_);
  for (int i = 0; i < out::INTRQ.width; ++i) {
    outputs.set(out::INTRQ[i], pins.intrq[i].level);
    outputs.set(out::INTRQ_OE[i], pins.intrq[i].driven);
  }
  outputs.set(out::HPD, pins.hpd);
  outputs.set(out::VBUS_EN, pins.vbus_en);
  outputs.set(out::TERMINATED, pins.terminated);
  outputs.set(out::SPI_MISO, spi_.miso(), spi_.miso_valid());
  outputs.set(out::SPI_MISO_OE, spi_.drives_miso());
  outputs.take(chip.dphy());
  outputs.take(chip.pixel_port());
  outputs.take(chip.audio_port());
  board_.ddc_records.drain([](const I2cRecord&) {});
  for (Outbox<Finding>* outbox : {&board_.findings, &chip.findings, &ddc_.slave.findings,
                                  &spi_.findings, &pixels_.checker.findings}) {
    outbox->move_to(findings);
  }
}

}  // namespace advsim::dpi
