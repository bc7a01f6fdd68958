#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/mhl/pair.hpp"

// An MHL link's groups of signals. `Pin` is OutPin, InPin or a signal.

namespace advsim {

/// `word` level, as in MhlWord.
template <template <class> class Pin>
struct MhlWordPins {
  Pin<bool> clock{"MHL_clock"};
  Pin<bool> strobe{"MHL_strobe"};
  Pin<std::uint32_t> character{"MHL_character"};
};

/// `pins` level. Two-state wires have no common mode, so that has a wire of its own.
template <template <class> class Pin>
struct MhlPairPins {
  MhlPairPins() : MhlPairPins("") {}
  explicit MhlPairPins(const std::string& prefix)
      : RX0_CM((prefix + "RX0_CM").c_str()),
        RX0P((prefix + "RX0P").c_str()),
        RX0N((prefix + "RX0N").c_str()) {}

  Pin<bool> RX0_CM;
  Pin<bool> RX0P;
  Pin<bool> RX0N;
};

/// A sink's side. Bind one of the three groups of the pair, or none.
struct MhlInputs {
  /// `prefix` tells the pair's names from HDMI's.
  explicit MhlInputs(std::function<void(const MhlRun&)> handler, const std::string& prefix = {})
      : tlm("mhl_tlm", std::move(handler)), pins(prefix) {}

  InPin<bool> CD_SENSE{"CD_SENSE", false};
  InPin<bool> CBUS{"CBUS", false};
  OutPin<bool> CBUS_PULL{"CBUS_PULL"};  ///< True pulls CBUS low.
  OutPin<bool> CBUS_1K{"CBUS_1K"};      ///< True puts 1 kohm to ground, which beats a pull-up.

  In<MhlRun> tlm;
  MhlWordPins<InPin> word;
  MhlPairPins<InPin> pins;
};

/// A source's side. Only the groups of the pair that have a bound port are driven.
struct MhlOutputs {
  OutPin<bool> CD_SENSE{"CD_SENSE"};  ///< The cable's resistor: high while it is plugged in.
  InPin<bool> CBUS{"CBUS", false};
  OutPin<bool> CBUS_PULL{"CBUS_PULL"};
  OutPin<bool> CBUS_HIGH{"CBUS_HIGH"};  ///< True drives CBUS high.
  OutPin<bool> CBUS_PULL_UP{"CBUS_PULL_UP"};

  Out<MhlRun> tlm{"mhl_tlm"};
  MhlWordPins<OutPin> word;
  MhlPairPins<OutPin> pins;
};

}  // namespace advsim
