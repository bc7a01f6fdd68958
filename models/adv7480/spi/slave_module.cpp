#include "advsim/models/adv7480/spi/slave_module.hpp"

#include <utility>

namespace advsim {

SpiSlaveModule::SpiSlaveModule(const sc_core::sc_module_name& name, SpiRegisters registers,
                               SeededCorner corner)
    : BlockModule(name),
      settings("settings", [this](const Stamped<Adv7480Settings>& change) { block_.put(change); }),
      registers_(std::move(registers)),
      block_(corner) {
  spi.bind(*this);
  watch(SPI_CS);
  watch(SPI_SCLK);
  watch(SPI_MOSI);
}

std::optional<std::uint8_t> SpiSlaveModule::exchange(Time now, std::uint8_t byte) {
  const std::optional<std::uint8_t> reply = bytes_.exchange(now, byte);
  if (!block_.findings.empty()) wake_at(now);
  return reply;
}

Time SpiSlaveModule::step(Time now) {
  block_.sense(now, {SPI_CS.read(), SPI_SCLK.read(), SPI_MOSI.read()}, registers_);
  SPI_MISO.write(block_.miso());
  SPI_MISO_OE.write(block_.drives_miso());
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
