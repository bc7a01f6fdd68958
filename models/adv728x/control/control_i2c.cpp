#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv728x/control/address_watch.hpp"
#include "advsim/models/adv728x/control/control.hpp"
#include "advsim/models/adv728x/control/findings.hpp"
#include "advsim/models/adv728x/control/firmware_checks.hpp"
#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"

// The registers as the bus sees them.

namespace advsim {

using namespace adv728x;

namespace {

constexpr int top_subaddress = 0xFF;

}  // namespace

// Looked up for each byte, since a burst can write register 0x0E on its way.
Map Adv728xControl::addressed_map() const {
  return cursor_.map() == Map::user ? selected_page(core_.registers) : cursor_.map();
}

bool Adv728xControl::select(Time now, std::uint8_t address_byte) {
  advance_to(now);
  cursor_.end();
  const std::uint8_t device = address_byte >> 1;
  straps_.saw(device);
  const std::optional<Map> map = map_at(part_, inputs_.alsb, core_.registers, device);
  if (!map) {
    if (!straps_.other_chip_in_use(inputs_.alsb)) {
      explain_nack(now, part_, inputs_.alsb, core_.registers, device, findings);
    }
    return false;
  }
  if (!reset_.admit_i2c(now, findings) || faults_.refuses_address(now, device, findings)) {
    return false;
  }
  check_answer(now, {part_, inputs_.alsb, core_.registers}, device, *map, findings);
  cursor_.begin(is_main_page(*map) ? Map::user : *map, address_byte);
  return true;
}

bool Adv728xControl::write(Time now, std::uint8_t byte) {
  advance_to(now);
  if (faults_.refuses_byte(now, findings)) cursor_.end();
  if (cursor_.take_subaddress(byte)) return true;
  if (!cursor_.writing()) return false;
  if (cursor_.subaddress() > top_subaddress) {
    cursor_.end();
    findings.push(rules::subaddress_overrun(
        now,
        fmt::format("NACK: a write ran past subaddress 0xFF of the {} map",
                    to_string(addressed_map())),
        "end the burst at 0xFF; the subaddress does not wrap"));
    return false;
  }
  const auto address = static_cast<std::uint8_t>(cursor_.subaddress()++);
  return write_register(now, {home_map(addressed_map(), address), address, byte});
}

bool Adv728xControl::write_register(Time now, const RegisterWrite& write) {
  usage_.write(write.map, write.address, write.value);
  const bool soft_reset = write.sets(user::RESET);
  if (soft_reset) {
    reset_.begin_soft_reset(now);
    findings.push(
        rules::soft_reset(now, "soft reset; as on silicon, its byte is not acknowledged"));
    enter_reset();
  } else {
    check_write(now, {part_, inputs_.alsb, core_.registers}, firmware_, write, findings);
    last_read_ = -1;
    std::uint8_t& held = core_.registers.at(write.map, write.address);
    held = description().rule(write.map, write.address).after_write(held, write.value);
    interrupts_.clear(write);
    // Before settle(), in which a cause that lasts raises its interrupt anew.
    if (!interrupts_.pending(core_.registers)) firmware_.interrupt.follow(now, false);
    sdp_.written(write);
    vbi_.written(write);
  }
  settle(now);
  return !soft_reset;
}

std::uint8_t Adv728xControl::read(Time now) {
  advance_to(now);
  if (!cursor_.reading()) return host_port::released_bus;
  const Map map = addressed_map();
  const auto address = static_cast<std::uint8_t>(std::min(cursor_.subaddress(), top_subaddress));
  cursor_.subaddress() = address + 1;
  const std::uint8_t value = peek(now, map, address);
  usage_.read(home_map(map, address), address);
  firmware_.last_read[{static_cast<int>(map), address}] = value;
  // A dump reads each register once; a poll reads one again and again.
  if (std::exchange(last_read_, address) == address && address != top_subaddress) {
    check_page(now, {part_, inputs_.alsb, core_.registers}, map, address, findings);
  }
  if (map == Map::user && address == user::LOST_LOCK.address()) sdp_.status1_was_read();
  return value;
}

void Adv728xControl::stop(Time now) {
  advance_to(now);
  cursor_.end();
}

bool Adv728xControl::jams_sdata(Time now, I2cCue cue) {
  advance_to(now);
  return !reset_.in_reset() && faults_.jams_sdata(now, cue, findings);
}

std::uint8_t Adv728xControl::peek(Time now, Map map, std::uint8_t address) const {
  RegisterBytes state;
  state.set(user::IDENT, part_info(part_).ident);
  state.set(vdp::MPU_STIM_INTRQ_RAW, core_.registers[vdp::MPU_STIM_INTRQ]);
  sdp_.show(state);
  vbi_.show(now, state);
  interrupts_.show(state);

  const Map home = home_map(map, address);
  const RegisterRule& rule = description().rule(home, address);
  return rule.read(core_.registers.at(home, address), state.at(home, address));
}

}  // namespace advsim
