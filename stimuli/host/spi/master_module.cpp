#include "advsim/stimuli/host/spi/master_module.hpp"

#include <mutex>

namespace advsim {

SpiMasterModule::SpiMasterModule(const sc_core::sc_module_name& name, const SpiTiming& timing)
    : BlockModule(name), timing_(timing), master_(Level::tlm, timing) {}

void SpiMasterModule::end_of_elaboration() { master_ = SpiMaster(spi_level(name()), timing_); }

Time SpiMasterModule::step(Time now) {
  master_.set_miso(SPI_MISO.read());
  master_.advance_to(now, bound_spi_target());
  drive_spi(master_.drive());
  if (!master_.busy()) idle_.notify();
  return master_.next_event();
}

void SpiMasterModule::write(std::uint8_t address, const SpiBytes& data) {
  const std::lock_guard turn(turn_);
  await_idle();  // a killed thread may have left its frame running
  master_.begin_write(now(), address, data);
  await_idle();
}

SpiBytes SpiMasterModule::read(std::uint8_t address, std::size_t count) {
  const std::lock_guard turn(turn_);
  await_idle();
  master_.begin_read(now(), address, count);
  await_idle();
  return master_.read_data();
}

SpiBytes SpiMasterModule::transfer(const SpiBytes& bytes) {
  const std::lock_guard turn(turn_);
  await_idle();
  master_.begin(now(), bytes);
  await_idle();
  return master_.received();
}

void SpiMasterModule::await_idle() {
  wake_at(master_.next_event());
  while (master_.busy()) sc_core::wait(idle_);
}

}  // namespace advsim
