#include "testbenches/board/board.hpp"

#include <algorithm>
#include <utility>

#include "models/adv728x/map_tracker.hpp"

namespace advsim {

namespace {

using adv728x::Map;

template <class T>
void move_all(Outbox<T>& from, Outbox<T>& to) {
  from.drain([&to](T&& item) { to.push(std::move(item)); });
}

/// What register 0x0E must hold to reach a map; 0 for those outside the main map too.
std::uint8_t page_code(int map) {
  constexpr std::array<std::uint8_t, adv728x::map_count> codes{0x00, 0x20, 0x40, 0x80, 0x00, 0x00};
  return codes.at(map);
}

}  // namespace

Board::Board(BoardSetup setup)
    : inputs_(std::move(setup.inputs)),
      chip_(setup.part, setup.chip),
      runner_(std::move(setup.scripts)) {
  chip_.pixel_port().watch(Level::tlm);
  chip_.dphy().watch(Level::tlm);
  step(0);
}

Time Board::next_event() {
  Time next = std::min({chip_.next_event(), runner_.next_event(), host_.next_event(),
                        bt656_.next_event(), csi2_.next_event()});
  for (const BoardInput& input : inputs_) next = std::min(next, input.source.next_event());
  return next;
}

void Board::run_until(Time time) {
  for (Time next = next_event(); next <= time; next = next_event()) step(next);
  now_ = std::max(now_, time);
}

void Board::step(Time time) {
  const auto log = [this](const Finding& finding) { findings.add(finding); };
  now_ = time;
  chip_.advance_to(time);
  for (BoardInput& input : inputs_) {
    input.source.advance_to(time);
    for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
      input.source.runs[channel].drain(
          [&](const AnalogRun& run) { chip_.put(time, input.pins[channel], run); });
    }
    input.source.findings.drain(log);
  }
  if (runner_.next_event() <= time) {
    runner_.advance_to(time, {&chip_});
    drive_pins(time);
  }
  if (host_.next_event() <= time) host_.advance_to(time, {&chip_});
  move_all(runner_.records, records);
  move_all(host_.records, records);
  receive(time);
  for (Outbox<Finding>* outbox :
       {&chip_.findings, &runner_.findings, &host_.findings, &bt656_.findings, &csi2_.findings}) {
    outbox->drain(log);
  }
}

void Board::drive_pins(Time time) {
  const ScriptPinLevels& pins = runner_.pins();
  Adv728xControl& control = chip_.at(time);
  control.set_reset(time, pins.reset);
  control.set_pwrdwn(time, pins.pwrdwn);
  control.set_alsb(time, pins.alsb);
  if (!part_info(control.part()).has_diag) return;
  control.set_diag(time, 0, pins.diag1);
  control.set_diag(time, 1, pins.diag2);
}

void Board::receive(Time time) {
  chip_.pixel_port().lines.drain([this](const Bt656Line& line) { bt656_.put(line); });
  chip_.dphy().events.drain([this](const DphyEvent& event) { csi2_.put(event); });
  for (VideoReceiver* receiver : std::array<VideoReceiver*, 2>{&bt656_, &csi2_}) {
    receiver->advance_to(time);
    move_all(receiver->frames, frames);
    move_all(receiver->ancillary, ancillary);
  }
}

void Board::run_scripts() {
  while (runner_.finished_at() == never) run_until(runner_.next_event());
  run_until(runner_.finished_at());
}

bool Board::run_to_lock(Time limit) {
  run_scripts();
  const Time end = now_ + limit;
  while (!chip_.control().locked() && now_ < end) run_for(microseconds(64));
  return chip_.control().locked();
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
  host_.begin(now_, messages);
  while (host_.busy()) run_until(host_.next_event());
  return host_.result();
}

std::uint8_t Board::open_map(int map) {
  if (map == static_cast<int>(Map::vpp)) return adv728x::recommended_vpp_device;
  if (map == static_cast<int>(Map::csi)) return adv728x::recommended_csi_device;
  const std::uint8_t device = adv728x::main_device(runner_.pins().alsb);
  if (page_code(map) != 0) transfer({I2cMessage::write(device, {0x0E, page_code(map)})});
  return device;
}

void Board::close_map(int map) {
  if (page_code(map) != 0) transfer({I2cMessage::write(open_map(0), {0x0E, 0})});
}

int Board::read(const Field& field) {
  const std::uint8_t device = open_map(field.map());
  adv728x::RegisterBytes bytes;
  for (const BitRange& range : field) {
    bytes.at(static_cast<Map>(field.map()), range.address) =
        transfer({I2cMessage::write(device, {range.address}), I2cMessage::read(device, 1)})
            .read.at(0);
  }
  close_map(field.map());
  return bytes[field];
}

void Board::write(const Field& field, int value) {
  const std::uint8_t device = open_map(field.map());
  for (const BitRange& range : field) {
    adv728x::RegisterBytes bytes;
    std::uint8_t& byte = bytes.at(static_cast<Map>(field.map()), range.address);
    byte = transfer({I2cMessage::write(device, {range.address}), I2cMessage::read(device, 1)})
               .read.at(0);
    bytes.set(field, value);
    transfer({I2cMessage::write(device, {range.address, byte})});
  }
  close_map(field.map());
}

}  // namespace advsim
