#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"

// A TMDS link's groups of signals. `Pin` is OutPin, InPin or a signal.

namespace advsim {

/// `word` level. Sample as RXC rises.
template <template <class> class Pin>
struct TmdsWord {
  Pin<bool> RXC{"RXC"};
  Pin<std::uint32_t> word{"RX_word"};  ///< Packed as in a TmdsRun.
};

/// `pins` level: ten bits on each data pair for each period of the clock pair.
template <template <class> class Pin>
struct TmdsPins {
  Pin<bool> RXCP{"RXCP"};
  Pin<bool> RXCN{"RXCN"};
  Pin<bool> RX0P{"RX0P"};
  Pin<bool> RX0N{"RX0N"};
  Pin<bool> RX1P{"RX1P"};
  Pin<bool> RX1N{"RX1N"};
  Pin<bool> RX2P{"RX2P"};
  Pin<bool> RX2N{"RX2N"};

  /// The group's signals, in the order above.
  std::vector<Pin<bool>*> bits() {
    return {&RXCP, &RXCN, &RX0P, &RX0N, &RX1P, &RX1N, &RX2P, &RX2N};
  }
};

/// A receiver's side. Bind one of the three groups, or none.
struct TmdsInputs {
  explicit TmdsInputs(std::function<void(const TmdsRun&)> handler)
      : tlm("tmds_tlm", std::move(handler)) {}

  In<TmdsRun> tlm;
  TmdsWord<InPin> word;
  TmdsPins<InPin> pins;
};

/// A transmitter's side. Only the groups that have a bound port are driven.
struct TmdsOutputs {
  Out<TmdsRun> tlm{"tmds_tlm"};
  TmdsWord<OutPin> word;
  TmdsPins<OutPin> pins;
};

}  // namespace advsim
