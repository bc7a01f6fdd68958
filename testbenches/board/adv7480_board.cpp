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
      mhl_(std::move(setup.mhl)),
      pixels_(std::move(setup.pixels)),
      cec_peer_(std::move(setup.cec_peer)),
      chip_(setup.chip),
      i2s_(setup.i2s) {
  if (setup.watch_pixel_port) {
    chip_.pixel_port().watch(Level::tlm);
  } else {
    chip_.dphy().watch(Level::tlm);
  }
  if (pixels_) pixels_->port().watch(Level::tlm);
  chip_.audio_port().watch(Level::tlm);
}

Time Adv7480Board::next_device_event() {
  const auto next_of = [](const auto& device) { return device ? device->next_event() : never; };
  return std::min({chip_.next_event(), i2s_.next_event(), next_of(hdmi_), next_of(mhl_),
                   next_of(pixels_), next_of(cec_peer_)});
}

void Adv7480Board::step_devices(Time time) {
  chip_.advance_to(time);
  if (hdmi_) step_source(time, *hdmi_);
  if (mhl_) step_source(time, *mhl_);
  if (pixels_) step_source(time, *pixels_);
  Adv7480Control& control = chip_.at(time);
  control.set_rx_5v(time, (hdmi_ && hdmi_->five_volts()) || (mhl_ && control.pins().vbus_en));
  step_cec(time);
  receive(chip_.dphy());
  receive(chip_.pixel_port());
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
    source.advance_to(time, {&ddc, &chip_.hdcp_at(time)});
  }
  source.runs.drain([&](const TmdsRun& run) { chip_.put(time, run); });
  source.records.move_to(ddc_records);
  log(source.findings);
}

void Adv7480Board::step_source(Time time, MhlSource& source) {
  MhlSink& sink = chip_.mhl_at(time);
  source.advance_to(time);
  const bool cbus = mhl::line_level(source.drive(), sink.drive());
  source.set_cbus(time, cbus);
  source.set_rx_sense(time, chip_.control().pins().terminated);
  sink.set_cbus(time, cbus);
  sink.set_cd_sense(time, source.cd_sense());
  source.runs.drain([&](const MhlRun& run) { chip_.put(time, run); });
  source.records.move_to(ddc_records);
  log(source.findings);
}

void Adv7480Board::step_source(Time time, PixelSource& source) {
  source.advance_to(time);
  source.port().lines.drain([&](const Bt656Line& line) { chip_.put(time, line); });
  log(source.findings);
}

void Adv7480Board::step_cec(Time time) {
  CecController& cec = chip_.cec_at(time);
  if (cec_peer_) {
    cec_peer_->advance_to(time);
    log(cec_peer_->findings);
  }
  const auto line = [&] { return !cec.pulls() && !(cec_peer_ && cec_peer_->pulls()); };
  while (line() != cec_line_) {
    cec_line_ = !cec_line_;
    cec.sense(time, cec_line_);
    if (cec_peer_) cec_peer_->sense(time, cec_line_);
  }
}

void Adv7480Board::run_host(Time time, ScriptRunner& runner) {
  SpiSlave::Bytes spi = chip_.spi_at(time);
  runner.advance_to(time, {&bus(time)}, &spi);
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
