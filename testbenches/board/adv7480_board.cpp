#include "advsim/testbenches/board/adv7480_board.hpp"

#include <utility>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"

namespace advsim {

Adv7480Board::Adv7480Board(Adv7480Setup setup)
    : Board(std::move(setup.scripts), Receivers(setup)),
      devices_(setup),
      on_pixel_port_(setup.watch_pixel_port) {
  if (setup.watch_pixel_port) {
    chip().pixel_port().watch(Level::tlm);
  } else {
    chip().dphy().watch(Level::tlm);
  }
  chip().audio_port().watch(Level::tlm);
}

void Adv7480Board::attach(Adv7480Setup sources) {
  devices_.attach(now(), sources);
  if (now() > 0) step_devices(now());
}

void Adv7480Board::set_plugged(bool plugged, int pin) {
  if (pin != 0) throw InputError("the adv7480 has no analog input");
  devices_.set_plugged(now(), plugged);
}

void Adv7480Board::discard_records() {
  Board::discard_records();
  ddc_records.take_all();
  if (devices_.mhl) {
    devices_.mhl->commands.take_all();
    devices_.mhl->replies.take_all();
  }
  if (devices_.cec_peer) {
    devices_.cec_peer->received.take_all();
    devices_.cec_peer->results.take_all();
  }
}

EdidBytes Adv7480Board::source_edid() const {
  if (!devices_.hdmi) throw InputError("no HDMI source is attached");
  return devices_.hdmi->edid();
}

void Adv7480Board::set_tap(ChipTap* tap, bool every_port) {
  chip().set_tap(tap_.value = tap);
  if (!every_port) return;
  chip().pixel_port().watch(Level::tlm);
  chip().dphy().watch(Level::tlm);
}

void Adv7480Board::take_cec_log(CecLog& log) {
  if (!devices_.cec_peer) return;
  devices_.cec_peer->received.drain([&log](auto&& frame) { log.received.push_back(frame); });
  devices_.cec_peer->results.drain([&log](auto&& result) { log.sent.push_back(result); });
}

void Adv7480Board::step_devices(Time time) {
  devices_.advance_to(time);
  devices_.ddc_records.move_to(ddc_records);
  receive(chip().dphy());
  receive(chip().pixel_port());
  receive(chip().audio_port());
  if (tap_.value != nullptr) tap_.value->sense_cec(time, devices_.cec_line());
  log(devices_.findings);
}

void Adv7480Board::run_host(Time time, ScriptRunner& runner) {
  SpiSlave::Bytes spi = chip().spi_at(time);
  runner.advance_to(time, {&bus(time)}, &spi);
}

void Adv7480Board::run_spi(Time time, SpiMaster& master) {
  SpiSlave::Bytes spi = chip().spi_at(time);
  master.advance_to(time, &spi);
}

void Adv7480Board::give_fault(const Fault& fault) {
  if (site_of(fault.kind) == (on_pixel_port_ ? FaultSite::csi2 : FaultSite::pixel_port)) {
    refuse_fault(fault, "the receiver is on the chip's other video port");
  }
  devices_.inject(now(), fault);
}

void Adv7480Board::drive_pins(Time time, const ScriptPinLevels& pins) {
  Adv7480Control& control = chip().at(time);
  control.set_reset(time, pins.reset);
  chip().power().set_reset(time, pins.reset);
  control.set_alsb(time, pins.alsb);
}

std::uint8_t Adv7480Board::open_map(int map) {
  const auto which = static_cast<adv7480::Map>(map);
  return which == adv7480::Map::io ? adv7480::io_device(alsb())
                                   : adv7480::sub_map(which).usual_device;
}

}  // namespace advsim
