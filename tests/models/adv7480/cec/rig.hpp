#pragma once

#include <algorithm>
#include <deque>
#include <vector>

#include "advsim/models/adv7480/cec/controller.hpp"
#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"

namespace advsim::test {

/// The chip's control port and CEC controller, powered, at logical address 0, with peers.
struct CecRig {
  static constexpr std::uint8_t cec_device = 0x41;

  CecRig() {
    set(adv7480::io::CEC_SLAVE_ADDR, cec_device);
    set(adv7480::io::CORE_PDN, 0);
    set(adv7480::cec::LOGICAL_ADDRESS0, 0);
    set(adv7480::cec::LOGICAL_ADDRESS_MASK, 1);
    set(adv7480::cec::CEC_POWER_UP, 1);
    wait(milliseconds(20));
  }

  CecPeer& add_peer(int address) { return peers.emplace_back(address); }

  void wait(Time time) {
    const Time end = now + time;
    for (Time next = next_event(); next <= end; next = next_event()) step(next);
    now = end;
  }

  /// Until nothing more is due, and then a signal-free time.
  void finish() {
    for (Time next = next_event(); next != never; next = next_event()) step(next);
    now += milliseconds(20);
  }

  void write(adv7480::Map map, std::uint8_t address, const CecFrame& bytes) {
    control.select(now, (map == adv7480::Map::io ? 0x70 : cec_device) << 1);
    control.write(now, address);
    for (const std::uint8_t byte : bytes) control.write(now, byte);
    control.stop(now);
    wait(microseconds(1));
  }

  int get(const Field& field) const {
    const BitRange& bits = *field.begin();
    return (control.peek(static_cast<adv7480::Map>(field.map()), bits.address) & bits.mask()) >>
           bits.lsb;
  }

  void set(const Field& field, int value) {
    const BitRange& bits = *field.begin();
    const auto map = static_cast<adv7480::Map>(field.map());
    const std::uint8_t byte = (control.peek(map, bits.address) & ~bits.mask()) | value << bits.lsb;
    write(map, bits.address, {byte});
  }

  void send(const CecFrame& frame) {
    write(adv7480::Map::cec, 0, frame);
    set(adv7480::cec::TX_FRAME_LENGTH, static_cast<int>(frame.size()));
    set(adv7480::cec::TX_ENABLE, 1);
  }

  /// The length follows the 16 bytes of each buffer.
  CecFrame buffer(const Field& first = adv7480::cec::BUF0_RX_FRAME) const {
    CecFrame frame(control.peek(adv7480::Map::cec, first.address() + 16));
    std::uint8_t address = first.address();
    for (std::uint8_t& byte : frame) byte = control.peek(adv7480::Map::cec, address++);
    return frame;
  }

  /// The raw CEC interrupts, which this clears.
  int events() {
    const std::uint8_t raw = control.peek(adv7480::Map::io, 0x99);
    write(adv7480::Map::io, 0x9B, {raw});
    return raw;
  }

  Time next_event() {
    control.settings.drain([this](const auto& settings) { chip.put(settings); });
    chip.readback.drain([this](const auto& bits) { control.put(bits); });
    Time next = std::min(control.next_event(), chip.next_event());
    for (const CecPeer& peer : peers) next = std::min(next, peer.next_event());
    return next;
  }

  void step(Time time) {
    now = time;
    control.advance_to(now);
    chip.advance_to(now);
    bool level = !chip.pulls();
    for (CecPeer& peer : peers) {
      peer.advance_to(now);
      level = level && !peer.pulls();
    }
    chip.sense(now, level);
    for (CecPeer& peer : peers) peer.sense(now, level);
    if (level != (edges.size() % 2 == 0)) edges.push_back(now);
  }

  Adv7480Control control;
  CecController chip;
  std::deque<CecPeer> peers;
  Time now = microseconds(1);
  std::vector<Time> edges;  ///< Of the line: a fall, a rise, and so on.
};

}  // namespace advsim::test
