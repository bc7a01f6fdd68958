#pragma once

#include <cstddef>
#include <cstdint>

#include "advsim/stimuli/host/i2c/transfer.hpp"
#include "advsim/stimuli/host/spi/master.hpp"

namespace advsim {

/// Moves a script's transfers to the ADV7480's CBUS map from I2C to SPI.
struct ScriptSpi {
  SpiTiming timing{};
  std::uint8_t address = 0x78;  ///< The 7-bit address that the scripts use for the map.
  Level level = Level::tlm;     ///< ScriptRunnerModule goes by its bindings instead.
};

/// Carries I2C transfers over an SPI master, as a host's register layer would. It is wired as
/// SpiMaster is. SPI has no acknowledge, so nothing is ever refused.
class SpiHost {
 public:
  Outbox<I2cRecord> records;

  explicit SpiHost(const ScriptSpi& setup = {}) : master_(setup.level, setup.timing) {}

  /// A transfer that only names a register makes no frame, and is over at once.
  void begin(Time now, I2cTransfer transfer);
  bool busy() const { return master_.busy(); }
  const I2cResult& result() const { return result_; }

  void advance_to(Time now, SpiTarget* target);
  Time next_event() const { return master_.next_event(); }

  SpiLines drive() const { return master_.drive(); }
  void set_miso(bool level) { master_.set_miso(level); }

 private:
  void begin_frame(Time now);
  void end_frame();

  SpiMaster master_;
  I2cTransfer transfer_;
  std::size_t next_ = 0;
  std::uint8_t subaddress_ = 0;  ///< Where a read that names no register goes on.
  bool reading_ = false;
  I2cRecord record_;
  I2cResult result_;
};

}  // namespace advsim
