#pragma once

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/wire_module.hpp"
#include "advsim/testbenches/receivers/csi2/receiver_module.hpp"

namespace advsim {

/// The signals between a D-PHY transmitter and a CSI-2 receiver.
class Csi2Wires : public sc_core::sc_module {
 public:
  DphyWord<Wire> word;
  DphyPinGroup<RecordedWire> pins;

  /// `port` goes into the pins' names: "A" gives the ADV7480's CLKAP, DA0P and so on.
  explicit Csi2Wires(const sc_core::sc_module_name& name, int lanes = 1,
                     const std::string& port = {})
      : sc_module(name), word(checked_lanes(lanes)), pins(lanes, port) {}

  /// Throws std::invalid_argument unless both ends have as many lanes as the wires.
  void connect(DphyOutputs& from, DphyInputs& to, Level level);

  /// After connect(): adds the PPI signals, or CLKP, D0P and the rest. At `tlm` there is nothing.
  void trace(sc_core::sc_trace_file* file) const override;

 private:
  std::vector<Wire<bool>*> bits_;  ///< Those in use.
  Level level_ = Level::tlm;
};

}  // namespace advsim
