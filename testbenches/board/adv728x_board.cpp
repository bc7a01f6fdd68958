#include "testbenches/board/adv728x_board.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "models/adv728x/map_tracker.hpp"

namespace advsim {

namespace {

/// What register 0x0E must hold to reach a map; 0 for those outside the main map too.
std::uint8_t page_code(int map) {
  constexpr std::array<std::uint8_t, adv728x::map_count> codes{0x00, 0x20, 0x40, 0x80, 0x00, 0x00};
  return codes.at(map);
}

}  // namespace

Adv728xBoard::Adv728xBoard(Adv728xSetup setup)
    : Board(std::move(setup.scripts), {}),
      inputs_(std::move(setup.inputs)),
      chip_(setup.part, setup.chip) {
  chip_.pixel_port().watch(Level::tlm);
  chip_.dphy().watch(Level::tlm);
}

Time Adv728xBoard::next_device_event() {
  Time next = chip_.next_event();
  for (const BoardInput& input : inputs_) next = std::min(next, input.source.next_event());
  return next;
}

void Adv728xBoard::step_devices(Time time) {
  chip_.advance_to(time);
  for (BoardInput& input : inputs_) {
    input.source.advance_to(time);
    for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
      input.source.runs[channel].drain(
          [&](const AnalogRun& run) { chip_.put(time, input.pins[channel], run); });
    }
    log(input.source.findings);
  }
  receive(chip_.pixel_port());
  receive(chip_.dphy());
  log(chip_.findings);
}

void Adv728xBoard::drive_pins(Time time, const ScriptPinLevels& pins) {
  Adv728xControl& control = chip_.at(time);
  control.set_reset(time, pins.reset);
  control.set_pwrdwn(time, pins.pwrdwn);
  control.set_alsb(time, pins.alsb);
  if (!part_info(control.part()).has_diag) return;
  control.set_diag(time, 0, pins.diag1);
  control.set_diag(time, 1, pins.diag2);
}

std::uint8_t Adv728xBoard::open_map(int map) {
  if (map == static_cast<int>(adv728x::Map::vpp)) return adv728x::recommended_vpp_device;
  if (map == static_cast<int>(adv728x::Map::csi)) return adv728x::recommended_csi_device;
  const std::uint8_t device = adv728x::main_device(alsb());
  if (page_code(map) != 0) transfer({I2cMessage::write(device, {0x0E, page_code(map)})});
  return device;
}

void Adv728xBoard::close_map(int map) {
  if (page_code(map) != 0) transfer({I2cMessage::write(open_map(0), {0x0E, 0})});
}

}  // namespace advsim
