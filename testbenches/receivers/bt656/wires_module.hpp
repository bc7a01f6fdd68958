#pragma once

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/wire_module.hpp"
#include "advsim/testbenches/receivers/bt656/receiver_module.hpp"

namespace advsim {

/// The signals between a pixel port and its receiver.
class Bt656Wires : public sc_core::sc_module {
 public:
  Bt656Word<Wire> word;
  Bt656Pins<RecordedWire> pins;

  explicit Bt656Wires(const sc_core::sc_module_name& name) : sc_module(name) {}

  void connect(Bt656Outputs& from, Bt656Inputs& to, Level level);

  /// After connect(): adds LLC, P0 to P7, P_OE and LLC_OE. At `tlm` there is nothing to add.
  void trace(sc_core::sc_trace_file* file) const override;

 private:
  Level level_ = Level::tlm;
};

}  // namespace advsim
