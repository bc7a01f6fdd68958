#include "testbenches/board/adv7480_board.hpp"

#include <algorithm>
#include <utility>

#include "models/adv7480/addresses.hpp"

namespace advsim {

namespace {

Csi2ReceiverOptions four_lanes() {
  Csi2ReceiverOptions options;
  options.lanes = Txa::data_lanes;
  return options;
}

}  // namespace

Adv7480Board::Adv7480Board(Adv7480Setup setup)
    : Board(std::move(setup.scripts), four_lanes()),
      hdmi_(std::move(setup.hdmi)),
      chip_(setup.chip),
      i2s_(setup.i2s) {
  chip_.dphy().watch(Level::tlm);
  chip_.audio_port().watch(Level::tlm);
}

Time Adv7480Board::next_device_event() {
  return std::min({chip_.next_event(), i2s_.next_event(), hdmi_ ? hdmi_->next_event() : never});
}

void Adv7480Board::step_devices(Time time) {
  chip_.advance_to(time);
  if (hdmi_) step_source(time, *hdmi_);
  receive(chip_.dphy());
  chip_.audio_port().runs.drain([this](const I2sRun& run) { i2s_.put(run); });
  i2s_.advance_to(time);
  i2s_.blocks.move_to(audio);
  log(i2s_.findings);
  log(chip_.findings);
}

void Adv7480Board::step_source(Time time, HdmiSource& source) {
  Adv7480Control& control = chip_.at(time);
  source.set_hot_plug(time, control.pins().hpd);
  if (source.next_event() <= time) {
    Adv7480Control::Ddc ddc(control);
    source.advance_to(time, {&ddc});
  }
  control.set_rx_5v(time, source.five_volts());
  source.runs.drain([&](const TmdsRun& run) { chip_.put(time, run); });
  source.records.move_to(ddc_records);
  log(source.findings);
}

void Adv7480Board::drive_pins(Time time, const ScriptPinLevels& pins) {
  Adv7480Control& control = chip_.at(time);
  control.set_reset(time, pins.reset);
  control.set_alsb(time, pins.alsb);
}

std::uint8_t Adv7480Board::open_map(int map) {
  const auto which = static_cast<adv7480::Map>(map);
  return which == adv7480::Map::io ? adv7480::io_device(alsb())
                                   : adv7480::sub_map(which).usual_device;
}

}  // namespace advsim
