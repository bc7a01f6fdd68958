#include "testbenches/board/board.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "models/bt656/port.hpp"
#include "models/dphy/transmitter.hpp"

namespace advsim {

Time Board::next_event() {
  return std::min({next_device_event(), runner_.next_event(), host_.next_event(),
                   bt656_.next_event(), csi2_.next_event()});
}

void Board::run_until(Time time) {
  for (Time next = next_event(); next <= time; next = next_event()) step(next);
  now_ = std::max(now_, time);
}

void Board::step(Time time) {
  now_ = time;
  step_devices(time);
  if (runner_.next_event() <= time) {
    run_host(time, runner_);
    set_pins(runner_.pins());
  }
  if (host_.next_event() <= time) host_.advance_to(time, {&bus(time)});
  runner_.records.move_to(records);
  host_.records.move_to(records);
  log(runner_.findings);
  log(host_.findings);
  for (VideoReceiver* receiver : std::array<VideoReceiver*, 2>{&bt656_, &csi2_}) {
    receiver->advance_to(time);
    receiver->frames.move_to(frames);
    receiver->ancillary.move_to(ancillary);
    log(receiver->findings);
  }
}

void Board::set_pins(const ScriptPinLevels& pins) {
  pins_ = pins;
  drive_pins(now_, pins);
}

void Board::receive(Bt656Port& port) {
  port.lines.drain([this](const Bt656Line& line) { bt656_.put(line); });
}

void Board::receive(DphyTransmitter& port) {
  port.events.drain([this](const DphyEvent& event) { csi2_.put(event); });
}

void Board::log(Outbox<Finding>& outbox) {
  outbox.drain([this](const Finding& finding) { findings.add(finding); });
}

void Board::run_scripts() {
  while (runner_.finished_at() == never) run_until(runner_.next_event());
  run_until(runner_.finished_at());
}

bool Board::run_to_lock(Time limit) {
  run_scripts();
  const Time end = now_ + limit;
  while (!locked() && now_ < end) run_for(microseconds(64));
  return locked();
}

std::optional<Frame> Board::next_frame(Time limit) {
  const Time start = now_;
  while (now_ < start + limit) {
    run_for(microseconds(250));
    for (Frame& frame : frames.take_all()) {
      if (frame.start >= start) return std::move(frame);
    }
  }
  return std::nullopt;
}

I2cResult Board::transfer(const I2cTransfer& messages) {
  begin_transfer(messages);
  while (host_.busy()) run_until(host_.next_event());
  return host_.result();
}

std::uint8_t Board::read_register(std::uint8_t device, std::uint8_t address) {
  return transfer({I2cMessage::write(device, {address}), I2cMessage::read(device, 1)}).read.at(0);
}

int Board::read(const Field& field) {
  const std::uint8_t device = open_map(field.map());
  int value = 0;
  for (const BitRange& range : field) {
    value =
        value << range.width() | (read_register(device, range.address) & range.mask()) >> range.lsb;
  }
  close_map(field.map());
  return value;
}

void Board::write(const Field& field, int value) {
  const std::uint8_t device = open_map(field.map());
  int below = field.width();
  for (const BitRange& range : field) {
    below -= range.width();
    const int others = read_register(device, range.address) & ~range.mask();
    const int ours = (static_cast<unsigned>(value) >> below << range.lsb) & range.mask();
    transfer(
        {I2cMessage::write(device, {range.address, static_cast<std::uint8_t>(others | ours)})});
  }
  close_map(field.map());
}

}  // namespace advsim
