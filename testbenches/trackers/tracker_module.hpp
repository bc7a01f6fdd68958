#pragma once

#include "models/base/block_module.hpp"
#include "models/chips/taps_module.hpp"
#include "testbenches/trackers/packet_logs.hpp"

namespace advsim {

/// Logs what crosses a chip's ports, at whatever level and whoever is on the other side.
class TrackerModule : public BlockModule {
 public:
  TrackerModule(const sc_core::sc_module_name& name, const ChipTaps& chip, PacketLogs::Open open);

  /// Before the simulation. Without it, the tracker costs nothing.
  void start();

 private:
  Time step(Time now) override;

  ChipTaps chip_;
  bool started_ = false;
  PacketLogs logs_;
  In<I2cAccess> i2c_{"i2c", [this](const I2cAccess& access) { logs_.put_i2c(access); }};
  In<I2cAccess> ddc_{"ddc", [this](const I2cAccess& access) { logs_.put_ddc(access); }};
  In<SpiAccess> spi_{"spi", [this](const SpiAccess& access) { logs_.put(access); }};
  In<DphyEvent> csi2_{"csi2", [this](const DphyEvent& event) { logs_.put(event); }};
  In<Bt656Line> bt656_{"bt656", [this](const Bt656Line& line) { logs_.put(line); }};
  In<I2sRun> i2s_{"i2s", [this](const I2sRun& run) { logs_.put(run); }};
  In<hdmi::Event> hdmi_{"hdmi", [this](const hdmi::Event& event) { logs_.put(event); }};
  InPin<bool> reset_{"RESET", true};
  InPin<bool> alsb_{"ALSB", false};
  InPin<bool> cec_{"CEC", true};
  InPin<bool> cbus_{"CBUS", false};
};

}  // namespace advsim
