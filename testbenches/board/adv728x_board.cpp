#include "advsim/testbenches/board/adv728x_board.hpp"

#include <array>
#include <utility>

#include "advsim/models/adv728x/registers/map_tracker.hpp"

namespace advsim {

namespace {

/// What register 0x0E must hold to reach a map; 0 for those outside the main map too.
std::uint8_t page_code(int map) {
  constexpr std::array<std::uint8_t, adv728x::map_count> codes{0x00, 0x20, 0x40, 0x80, 0x00, 0x00};
  return codes.at(map);
}

}  // namespace

Adv728xBoard::Adv728xBoard(Adv728xSetup setup)
    : Board(std::move(setup.scripts), Receivers(setup)), devices_(setup) {
  chip().pixel_port().watch(Level::tlm);
  chip().dphy().watch(Level::tlm);
}

void Adv728xBoard::attach(BoardInput input) {
  devices_.attach(now(), std::move(input));
  if (now() > 0) step_devices(now());
}

void Adv728xBoard::attach_sources(Adv728xSetup& sources) {
  for (BoardInput& input : sources.inputs) attach(std::move(input));
}

void Adv728xBoard::step_devices(Time time) {
  devices_.advance_to(time);
  receive(chip().pixel_port());
  receive(chip().dphy());
  log(devices_.findings);
}

void Adv728xBoard::drive_pins(Time time, const ScriptPinLevels& pins) {
  Adv728xControl& control = chip().at(time);
  control.set_reset(time, pins.reset);
  chip().power().set_reset(time, pins.reset);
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
