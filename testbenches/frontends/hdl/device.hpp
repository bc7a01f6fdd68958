#pragma once

#include <string>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/frontends/hdl/outputs.hpp"

namespace advsim::dpi {

/// What stands behind a SystemVerilog module, seen from its pins: a chip or a checker.
/// Each function is called with every event up to `now` done.
class Device : public MarginSource {
 public:
  virtual Time next_event() = 0;
  /// Call it at each event.
  virtual void advance_to(Time now) = 0;

  virtual void sense(Time now, LogicWord pins) = 0;
  // These two come at a high rate. Each gives the next event that it may have brought forward.
  virtual Time set_volts(Time /*now*/, int /*pin*/, double /*volts*/) { return never; }
  virtual Time set_crystal(Time /*now*/, bool /*level*/) { return never; }

  virtual void inject(Time /*now*/, const std::string& /*fault*/) {
    throw InputError("inject()", "a checker only watches");
  }
  /// Null for a checker.
  virtual BoardView* board() { return nullptr; }

  Outputs outputs;
  Outbox<Finding> findings;
};

}  // namespace advsim::dpi
