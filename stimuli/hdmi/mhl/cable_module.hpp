#pragma once

#include <systemc>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/wire_module.hpp"
#include "advsim/models/protocols/mhl/ports_module.hpp"

namespace advsim {

/// The signals between an MHL source and a sink. CBUS is a wire at every level.
class MhlCable : public sc_core::sc_module {
 public:
  Wire<bool> CD_SENSE{"CD_SENSE"};
  Wire<bool> CBUS{"CBUS"};
  MhlWordPins<Wire> word;
  MhlPairPins<Wire> pins;

  explicit MhlCable(const sc_core::sc_module_name& name);

  /// `level` is the TMDS pair's.
  void connect(MhlOutputs& from, MhlInputs& to, Level level);

  /// After connect(): adds CD_SENSE, CBUS and the pair's signals at its level.
  void trace(sc_core::sc_trace_file* file) const override;

 private:
  void resolve();

  Wire<bool> source_low_{"source_low"};
  Wire<bool> source_high_{"source_high"};
  Wire<bool> source_pull_up_{"source_pull_up"};
  Wire<bool> sink_low_{"sink_low"};
  Wire<bool> sink_1k_{"sink_1k"};
  Level level_ = Level::tlm;
};

}  // namespace advsim
