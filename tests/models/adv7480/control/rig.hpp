#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/common/host_port/wording.hpp"
#include "advsim/stimuli/host/i2c/master.hpp"

namespace advsim::test {

using Ids = std::vector<std::string>;
Ids ids(const std::vector<Finding>& findings);

/// `blocks` of 128 bytes that all differ, with right checksums.
I2cBytes made_up_edid(int blocks);

/// A control block, a clock and a master for both its buses. Addresses are 7-bit; ALSB is low.
struct Rig {
  explicit Rig(adv7480::AbsentMaps absent = adv7480::AbsentMaps::acknowledge) : chip(absent) {}

  /// With 5 V from the start, and the built-in hdmi-rgb888 run.
  static Rig running(int edid_blocks = 2);

  void wait(Time time) { chip.advance_to(now += time); }

  /// Whether every byte was acknowledged.
  bool write(std::uint8_t device, const I2cBytes& bytes);
  /// Empty after a NACK, like ddc().
  I2cBytes read(std::uint8_t device, std::uint8_t address, std::size_t count = 1);
  I2cBytes ddc(const I2cTransfer& messages);
  I2cBytes read_edid(std::uint8_t offset, std::size_t count);

  /// Runs a script's transfers and delays. False if anything was refused.
  bool run(const std::string& script);
  /// Makes the writes that end a finding's remedy.
  bool cure(const Finding& finding);

  // Over the bus, for a field in one register of a map that has an address.
  int get(const Field& field);
  void set(const Field& field, int value);

  /// Sends readback as another block would, and waits until the pins have followed.
  void report(std::initializer_list<host_port::FieldValue> bits);
  /// What the other blocks report of an HDMI source with sound.
  void lock();
  void plug(bool five_volts);

  Ids raised() { return ids(chip.findings.take_all()); }
  /// The last that were sent.
  const Adv7480Settings& settings();

  Adv7480Control chip;
  Time now = 0;

 private:
  I2cResult transfer(I2cTarget& target, const I2cTransfer& messages);
  std::uint8_t device_of(const Field& field) const;

  Adv7480Settings settings_;
};

}  // namespace advsim::test
