#pragma once

#include "advsim/models/adv7480/spi/slave.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/spi/bus_module.hpp"

namespace advsim {

/// SpiSlave in SystemC. A master drives either the pins or `spi`.
class SpiSlaveModule : public BlockModule, private SpiTargetIf {
 public:
  InPin<bool> SPI_CS{"SPI_CS", true};
  InPin<bool> SPI_SCLK{"SPI_SCLK", false};
  InPin<bool> SPI_MOSI{"SPI_MOSI", false};
  OutPin<bool> SPI_MISO{"SPI_MISO"};  ///< True while not driven.
  OutPin<bool> SPI_MISO_OE{"SPI_MISO_OE"};

  sc_core::sc_export<SpiTargetIf> spi{"spi"};
  In<Stamped<Adv7480Settings>> settings;

  SpiSlaveModule(const sc_core::sc_module_name& name, SpiRegisters registers,
                 SeededCorner corner = Corner::typ);

 private:
  Time step(Time now) override;
  std::optional<std::uint8_t> exchange(Time now, std::uint8_t byte) override;
  void deselect(Time now) override { bytes_.deselect(now); }

  SpiRegisters registers_;
  SpiSlave block_;
  SpiSlave::Bytes bytes_{block_, registers_};
};

}  // namespace advsim
