#include "advsim/models/adv7480/control/interrupts.hpp"

#include <algorithm>

namespace advsim::adv7480 {

namespace {

/// Five consecutive registers of the IO map.
struct Group {
  std::uint8_t raw;
  bool edge;             ///< A raw bit stays set until it is cleared.
  const Field* summary;  ///< Its bit in IO 0x3F.

  std::uint8_t status() const { return raw + 1; }
  std::uint8_t clear() const { return raw + 2; }
  std::uint8_t mask2() const { return raw + 3; }
  std::uint8_t mask1() const { return raw + 4; }
};

constexpr std::array<Group, 10> groups{{
    {io::CP_LOCK_RAW.address(), false, nullptr},
    {io::AVI_INFO_RAW.address(), false, &io::INT_HDMI_ST},
    {io::HDMI_MODE_RAW.address(), false, &io::INT_HDMI_ST},
    {io::CABLE_DET_A_RAW.address(), false, &io::INT_HDMI_ST},
    {io::NEW_AVI_INFO_RAW.address(), true, &io::INT_HDMI_ST},
    {io::PACKET_ERROR_RAW.address(), true, &io::INT_HDMI_ST},
    {io::NEW_TMDS_FRQ_RAW.address(), true, &io::INT_HDMI_ST},
    {io::AKSV_UPDATE_A_RAW.address(), true, &io::INT_HDMI_ST},
    {io::TERC4_ERROR_RAW.address(), true, &io::INT_HDMI_ST},
    {io::CEC_TX_READY_RAW.address(), true, &io::INT_CEC_ST},
}};

// INTRQ3's events have no raw register, and latch whether masked or not.
constexpr std::uint8_t cbus_status = cbus::MSC_DONE_ST.address();
constexpr std::uint8_t cbus_clear = cbus::MSC_DONE_CLR.address();
constexpr std::uint8_t cbus_mask = cbus::MSC_DONE_MB3.address();

const Group* group_of(const Readback::Bits& bits) {
  for (const Group& group : groups) {
    if (bits.map == static_cast<int>(Map::io) && bits.address == group.raw) return &group;
  }
  return nullptr;
}

int latching_bits(const Group& group, const Registers& registers) {
  if (registers[io::STORE_UNMASKED_IRQS] != 0) return 0xFF;
  return registers.at(Map::io, group.mask1()) | registers.at(Map::io, group.mask2());
}

int rising_only_bits(const Group& group, const Registers& registers) {
  if (group.raw != io::CP_LOCK_RAW.address() || registers[io::CP_LOCK_UNLOCK_EDGE_SEL] != 0) {
    return 0;
  }
  return io::CP_LOCK_RAW.begin()->mask() | io::CP_UNLOCK_RAW.begin()->mask();
}

host_port::IntrqPin::Drive drive_of(int op_sel, bool pad_off) {
  return pad_off ? host_port::IntrqPin::Drive::off
                 : static_cast<host_port::IntrqPin::Drive>(op_sel);
}

}  // namespace

void InterruptController::report(const Readback::Bits& bits, const Registers& registers) {
  std::uint8_t& byte = state_.at(static_cast<Map>(bits.map), bits.address);
  const Group* group = group_of(bits);
  const int ones = bits.value & bits.mask;
  const int before = byte;
  const bool edge = group != nullptr
                        ? group->edge
                        : bits.map == static_cast<int>(Map::cbus) && bits.address == cbus_status;
  byte = static_cast<std::uint8_t>((edge ? before : before & ~bits.mask) | ones);
  if (group == nullptr) return;

  const int events = edge ? ones : (before ^ byte) & (byte | ~rising_only_bits(*group, registers));
  state_.at(Map::io, group->status()) |=
      static_cast<std::uint8_t>(events & latching_bits(*group, registers));
}

void InterruptController::report(const Field& bit, bool level, const Registers& registers) {
  const auto mask = static_cast<std::uint8_t>(bit.begin()->mask());
  report({bit.map(), bit.address(), mask, level ? mask : std::uint8_t{0}}, registers);
}

void InterruptController::clear(Map map, std::uint8_t address, std::uint8_t value) {
  const auto kept = static_cast<std::uint8_t>(~value);
  if (map == Map::cbus && address == cbus_clear) state_.at(Map::cbus, cbus_status) &= kept;
  if (map != Map::io) return;
  for (const Group& group : groups) {
    if (address != group.clear()) continue;
    state_.at(Map::io, group.status()) &= kept;
    if (group.edge) state_.at(Map::io, group.raw) &= kept;
  }
}

bool InterruptController::summarise(const Registers& registers) {
  // Only unmasked bits count: Qualcomm's handler loops until 0x3F is 0, and clears no others.
  std::array<bool, 3> pending{};
  state_.set(io::INT_HDMI_ST, 0);
  state_.set(io::INT_CEC_ST, 0);
  for (const Group& group : groups) {
    const int status = state_.at(Map::io, group.status());
    const bool first = (status & registers.at(Map::io, group.mask1())) != 0;
    const bool second = (status & registers.at(Map::io, group.mask2())) != 0;
    pending = {pending[0] || first, pending[1] || second};
    if (group.summary != nullptr && (first || second)) state_.set(*group.summary, 1);
  }
  pending[2] = (state_.at(Map::cbus, cbus_status) & registers.at(Map::cbus, cbus_mask)) != 0;
  state_.set(io::INTRQ1_RAW, pending[0]);
  state_.set(io::INTRQ2_RAW, pending[1]);
  state_.set(io::INTRQ3_RAW, pending[2]);

  pending[1] = pending[1] && registers[io::INT2_EN] != 0;
  for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
    // As on ADI's other receivers, there is no second pulse until the first cause is dealt with.
    if (pending[pin] && !requesting_[pin]) pins_[pin].trigger();
  }
  const bool changed = pending != requesting_;
  requesting_ = pending;
  return changed;
}

std::vector<host_port::PendingBits> InterruptController::pending_sources(
    const Registers& registers) const {
  std::vector<host_port::PendingBits> found;
  const auto add = [&](Map map, std::uint8_t status, std::uint8_t clear, int unmasked) {
    const int bits = state_.at(map, status) & unmasked;
    if (bits != 0) found.push_back({static_cast<int>(map), status, clear, bits});
  };
  for (const Group& group : groups) {
    const int second = registers[io::INT2_EN] != 0 ? registers.at(Map::io, group.mask2()) : 0;
    add(Map::io, group.status(), group.clear(), registers.at(Map::io, group.mask1()) | second);
  }
  add(Map::cbus, cbus_status, cbus_clear, registers.at(Map::cbus, cbus_mask));
  return found;
}

std::array<host_port::IntrqLevel, 3> InterruptController::tick(std::int64_t edge,
                                                               const Registers& registers) {
  constexpr std::array pulse_periods{4, 16, 64, 0};
  const bool raw2 = registers[io::EN_UMASK_RAW_INTRQ2] != 0;
  const bool off2 = registers[io::PDN_INT2] != 0 || registers[io::INT2_EN] == 0;
  return {pins_[0].tick(edge, pulse_periods[registers[io::INTRQ_DUR_SEL]], requesting_[0],
                        drive_of(registers[io::INTRQ_OP_SEL], registers[io::PDN_INT1] != 0)),
          pins_[1].tick(edge, raw2 ? 0 : pulse_periods[registers[io::INTRQ2_DUR_SEL]],
                        requesting_[1], drive_of(registers[io::INTRQ2_OP_SEL], off2)),
          pins_[2].tick(edge, 0, requesting_[2],
                        drive_of(registers[cbus::INTRQ3_OP_SEL], registers[io::PDN_INT3] != 0))};
}

Time InterruptController::pulse_end() const {
  return std::min(pins_[0].pulse_end(), pins_[1].pulse_end());
}

}  // namespace advsim::adv7480
