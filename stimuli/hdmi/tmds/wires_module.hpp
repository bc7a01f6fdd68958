#pragma once

#include <systemc>
#include <vector>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/wire_module.hpp"
#include "advsim/models/protocols/hdmi/ports_module.hpp"

namespace advsim {

/// The signals between a TMDS transmitter and a receiver.
class TmdsWires : public sc_core::sc_module {
 public:
  TmdsWord<Wire> word;
  TmdsPins<Wire> pins;

  explicit TmdsWires(const sc_core::sc_module_name& name) : sc_module(name) {}

  void connect(TmdsOutputs& from, TmdsInputs& to, Level level);

  /// After connect(): adds RXC and RX_word0 to RX_word29, or RXCP, RX0P and the rest. At `tlm`
  /// there is nothing.
  void trace(sc_core::sc_trace_file* file) const override;

 private:
  std::vector<Wire<bool>*> bits_;  ///< Those in use.
  Level level_ = Level::tlm;
};

}  // namespace advsim
