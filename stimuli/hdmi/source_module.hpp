#pragma once

#include <vector>

#include "advsim/models/protocols/hdmi/ports_module.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "advsim/stimuli/host/i2c/master_ports_module.hpp"

namespace advsim {

/// Drives whichever outputs are bound, and wakes for every edge only if a TMDS signal is.
/// The I2C master's ports are the DDC bus.
class HdmiSourceModule : public I2cMasterPorts {
 public:
  TmdsOutputs tmds;
  OutPin<bool> five_volts{"five_volts"};
  InPin<bool> hot_plug{"hot_plug", true};  ///< High while unbound.

  HdmiSourceModule(const sc_core::sc_module_name& name, HdmiSource source);

  const HdmiSource& source() const { return source_; }

  /// As HdmiSource's, before or during the simulation.
  void unplug(Time time);
  void plug(Time time);
  void change_mode(Time time, const hdmi::Mode& mode);
  void set_av_mute(Time time, bool mute);
  void inject(Fault fault);

 private:
  void end_of_elaboration() override;
  Time step(Time time) override;
  Time accept(Time time);

  HdmiSource source_;
  std::vector<OutPin<bool>*> pins_;  ///< Empty unless one of them is bound.
};

}  // namespace advsim
