#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/adv728x/registers.hpp"
#include "models/chips/adv728x.hpp"
#include "stimuli/i2c/master.hpp"
#include "stimuli/script/runner.hpp"
#include "testbenches/board/setup.hpp"
#include "testbenches/bt656/receiver.hpp"
#include "testbenches/csi2/receiver.hpp"

namespace advsim {

/// The board without a simulation kernel, at `tlm` level. It gives what BoardModule gives, and can
/// be copied, so that many trials start from one locked state.
class Board {
 public:
  explicit Board(BoardSetup setup);

  Time now() const { return now_; }
  void run_until(Time time);
  void run_for(Time duration) { run_until(now_ + duration); }
  void run_scripts();

  /// Runs until the chip has locked. False if `limit` passes first.
  bool run_to_lock(Time limit = milliseconds(300));

  /// The first frame that begins from now on, unless `limit` passes first. Discards any before it.
  std::optional<Frame> next_frame(Time limit = milliseconds(200));

  /// A transfer on the bus, taking its time. Not while a script runs.
  I2cResult transfer(const I2cTransfer& messages);

  /// As a driver would: selects the field's page, reads or rewrites its registers, and goes back to
  /// the user map. The VPP and CSI maps must be at their recommended addresses.
  int read(const Field& field);
  void write(const Field& field, int value);

  AnalogSource& source(std::size_t index = 0) { return inputs_.at(index).source; }
  Adv728x& chip() { return chip_; }

  Outbox<Frame> frames;
  Outbox<AncillaryPacket> ancillary;
  Outbox<I2cRecord> records;
  FindingLog findings;

 private:
  Time next_event();
  void step(Time time);
  void drive_pins(Time time);
  void receive(Time time);
  std::uint8_t open_map(int map);
  void close_map(int map);

  std::vector<BoardInput> inputs_;
  Adv728x chip_;
  ScriptRunner runner_;
  I2cMaster host_;
  Bt656Receiver bt656_;
  Csi2Receiver csi2_;
  Time now_ = 0;
};

}  // namespace advsim
