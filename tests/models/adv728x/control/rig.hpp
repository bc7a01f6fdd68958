#pragma once

#include <string>
#include <vector>

#include "advsim/models/adv728x/control/control.hpp"

namespace advsim::test {

using Ids = std::vector<std::string>;

Ids ids_of(const std::vector<Finding>& findings);

/// What the SDP reports when locked to NTSC.
SdpStatus locked_to_ntsc();

/// A control block, a clock and a byte-level master. Addresses are 7-bit; ALSB is low.
struct Rig {
  explicit Rig(Part part = Part::adv7282a_m) : chip(part) {}

  void wait(Time time) { chip.advance_to(now += time); }

  /// Whether every byte was acknowledged.
  bool write(int device, const std::vector<int>& bytes);
  /// Empty after a NACK.
  std::vector<int> read(int device, int address, int count);

  /// Writes "w2@0x20 0x0f 0x00" and the like wherever `text` has them. False after a NACK.
  bool run_writes_in(const std::string& text);

  // These select the map themselves, and leave the user page selected.
  int get(adv728x::Map map, int address);
  void set(adv728x::Map map, int address, int value);
  void set(const Field& field, int value);

  void wake() { set(adv728x::user::PWRDWN, 0); }

  /// Sends `item` and waits until it has acted.
  template <class T>
  void feed(const T& item) {
    chip.put(Stamped<T>{now + microseconds(10), item});
    wait(microseconds(64));
  }

  Ids raised() { return ids_of(chip.findings.take_all()); }

  Adv728xControl chip;
  Time now = 0;

 private:
  Time next_byte() { return now += nanoseconds(22'500); }
  int open(adv728x::Map map);
};

}  // namespace advsim::test
