#pragma once

#include <array>

#include "advsim/models/core/block_module.hpp"
#include "advsim/stimuli/analog/source.hpp"

namespace advsim {

/// Drives whichever outputs are bound. It wakes for every sample only if a voltage is.
class AnalogSourceModule : public BlockModule {
 public:
  /// For each channel, at the tlm level.
  std::array<Out<AnalogRun>, AnalogSource::most_channels> runs;
  /// For each channel, at the word and pins levels: sample k is written at clock().edge(k).
  std::array<OutPin<double>, AnalogSource::most_channels> volts;

  AnalogSourceModule(const sc_core::sc_module_name& name, AnalogSource source);

  const AnalogSource& source() const { return source_; }

  /// As AnalogSource's, before or during the simulation.
  void unplug(Time time) { set_plugged(time, &AnalogSource::unplug); }
  void plug(Time time) { set_plugged(time, &AnalogSource::plug); }

 private:
  Time step(Time time) override;
  void end_of_elaboration() override;
  void set_plugged(Time time, void (AnalogSource::*change)(Time));

  AnalogSource source_;
  bool drives_volts_ = false;
};

}  // namespace advsim
