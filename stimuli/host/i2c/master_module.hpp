#pragma once

#include <cstddef>
#include <cstdint>

#include "advsim/stimuli/host/i2c/master_ports_module.hpp"

namespace advsim {

/// An I2C master for a bench's own threads. Each call takes its bus time and returns how it went;
/// a NACK is the caller's to judge. Transfers from several threads take turns.
class I2cMasterModule : public I2cMasterPorts {
 public:
  explicit I2cMasterModule(const sc_core::sc_module_name& name,
                           const I2cTiming& timing = I2cTiming());

  /// Addresses have 7 bits.
  I2cResult write(std::uint8_t address, std::uint8_t subaddress, std::uint8_t value);
  I2cResult read(std::uint8_t address, std::uint8_t subaddress, std::size_t count = 1);
  I2cResult transfer(const I2cTransfer& messages);

  // Single steps, for transfers that break the rules. send_bits() needs the pins.
  void start() { perform(I2cStep::start()); }
  void stop() { perform(I2cStep::stop()); }
  bool send_byte(std::uint8_t byte) { return perform(I2cStep::send_byte(byte)).ack(); }
  std::uint8_t receive_byte(bool ack);
  void send_bits(unsigned bits, int count) { perform(I2cStep::send_bits(bits, count)); }

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;
  I2cResult perform(I2cStep step);
  I2cResult await_result();
  void await_idle();

  I2cTiming timing_;
  I2cMaster master_;
  sc_core::sc_mutex turn_{"turn"};
  sc_core::sc_event idle_;
};

}  // namespace advsim
