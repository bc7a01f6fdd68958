#pragma once

#include <systemc>
#include <vector>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/common/host_port/waking_target_module.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// Adv7480Control in SystemC.
class Adv7480ControlModule : public BlockModule {
 public:
  InPin<bool> RESET{"RESET", true};
  InPin<bool> ALSB{"ALSB", false};
  InPin<bool> RX_5V{"RX_5V", false};
  OutPin<bool> HPD{"HPD"};
  OutPin<bool> TERMINATED{"TERMINATED"};  ///< No pin of the chip: what a source senses on TMDS.
  OutPin<bool> VBUS_EN{"VBUS_EN"};
  OutPin<bool> INTRQ1{"INTRQ1"};
  OutPin<bool> INTRQ1_OE{"INTRQ1_OE"};
  OutPin<bool> INTRQ2{"INTRQ2"};
  OutPin<bool> INTRQ2_OE{"INTRQ2_OE"};
  OutPin<bool> INTRQ3{"INTRQ3"};
  OutPin<bool> INTRQ3_OE{"INTRQ3_OE"};

  sc_core::sc_export<I2cTargetIf> i2c{"i2c"};
  sc_core::sc_export<I2cTargetIf> ddc{"ddc"};

  In<Stamped<Readback>> readback;
  Out<Stamped<Adv7480Settings>> settings{"settings"};
  Out<Time> tap{"tap"};  ///< Tells onlookers that a pin may have changed.

  explicit Adv7480ControlModule(const sc_core::sc_module_name& name,
                                adv7480::AbsentMaps absent = adv7480::AbsentMaps::acknowledge);

  // For the SPI slave.
  void spi_write(Time time, std::uint8_t address, std::uint8_t byte) {
    wake_at(time);
    block_.spi_write(time, address, byte);
  }
  std::optional<std::uint8_t> spi_read(Time time, std::uint8_t address) {
    wake_at(time);
    return block_.spi_read(time, address);
  }

  /// As the block's.
  void inject(const Fault& fault) { block_.inject(fault); }

  const Adv7480Control& block() const { return block_; }
  std::vector<Probe> probes() const override;

 private:
  Time step(Time now) override;
  void drive_pins();

  Adv7480Control block_;
  Adv7480Control::Ddc ddc_port_{block_};
  host_port::WakingTarget host_bus_{block_, [this](Time time) { wake_at(time); }};
  host_port::WakingTarget ddc_bus_{ddc_port_, [this](Time time) { wake_at(time); }};
};

}  // namespace advsim
