#pragma once

#include <cstdint>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// When a target is asked whether it jams SDATA.
enum class I2cCue {
  start,      ///< A START or repeated START has stood for i2c_condition_filter.
  sclk_fall,  ///< Asked only while it does.
  wait,       ///< Nothing has moved.
};

/// The byte layer of an I2C slave. The pin decoder calls it, and so does a master at `tlm` level,
/// at the same times. Every target on a bus sees every address.
class I2cTarget {
 public:
  virtual ~I2cTarget() = default;

  /// The byte after a START or repeated START, R/W bit included. `now` is the ACK edge: the fall of
  /// SCLK that ends the eighth bit. True acknowledges; after false, only select() or stop()
  /// follows.
  virtual bool select(Time now, std::uint8_t address_byte) = 0;

  /// A byte from the master, at its ACK edge. After false, only select() or stop() follows.
  virtual bool write(Time now, std::uint8_t byte) = 0;

  /// A byte for the master, at the fall of SCLK that ends the ACK bit before it.
  virtual std::uint8_t read(Time now) = 0;

  /// A STOP, or a misplaced START or STOP.
  virtual void stop(Time now) = 0;

  /// A faulty target holds SDATA low from a START on, and takes no bytes until the next.
  virtual bool jams_sdata(Time /*now*/, I2cCue /*cue*/) { return false; }
};

/// Acknowledges nothing, yet lets the chip say why.
class TargetInReset : public I2cTarget {
 public:
  explicit TargetInReset(I2cTarget& target) : target_(target) {}

  bool select(Time now, std::uint8_t address_byte) override {
    target_.select(now, address_byte);
    return false;
  }
  bool write(Time /*now*/, std::uint8_t /*byte*/) override { return false; }
  std::uint8_t read(Time /*now*/) override { return 0xFF; }
  void stop(Time now) override { target_.stop(now); }

 private:
  I2cTarget& target_;
};

/// One call on an I2cTarget, with its answer.
struct I2cAccess {
  enum class Kind { select, write, read, stop };

  Time time = 0;
  Kind kind = Kind::stop;
  std::uint8_t byte = 0;
  bool ack = true;
};

}  // namespace advsim
