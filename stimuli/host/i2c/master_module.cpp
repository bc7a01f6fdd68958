#include "advsim/stimuli/host/i2c/master_module.hpp"

#include <mutex>

namespace advsim {

I2cMasterModule::I2cMasterModule(const sc_core::sc_module_name& name, const I2cTiming& timing)
    : I2cMasterPorts(name), timing_(timing) {}

void I2cMasterModule::end_of_elaboration() { master_ = I2cMaster(resolve_bindings(), timing_); }

Time I2cMasterModule::step(Time now) {
  const Time next = step_master(now, master_);
  if (!master_.busy()) idle_.notify();
  return next;
}

I2cResult I2cMasterModule::write(std::uint8_t address, std::uint8_t subaddress,
                                 std::uint8_t value) {
  return transfer({I2cMessage::write(address, {subaddress, value})});
}

I2cResult I2cMasterModule::read(std::uint8_t address, std::uint8_t subaddress, std::size_t count) {
  return transfer({I2cMessage::write(address, {subaddress}), I2cMessage::read(address, count)});
}

std::uint8_t I2cMasterModule::receive_byte(bool ack) {
  const I2cResult result = perform(I2cStep::receive_byte(ack));
  return result.read.empty() ? 0xFF : result.read.front();
}

I2cResult I2cMasterModule::transfer(const I2cTransfer& messages) {
  const std::lock_guard turn(turn_);
  await_idle();  // a killed thread may have left its transfer running
  master_.begin(now(), messages);
  return await_result();
}

I2cResult I2cMasterModule::perform(I2cStep step) {
  const std::lock_guard turn(turn_);
  await_idle();
  master_.begin(now(), step);
  return await_result();
}

I2cResult I2cMasterModule::await_result() {
  wake_at(now());
  await_idle();
  return master_.result();
}

void I2cMasterModule::await_idle() {
  while (master_.busy()) sc_core::wait(idle_);
}

}  // namespace advsim
