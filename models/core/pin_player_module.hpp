#pragma once

#include <array>
#include <vector>

#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/core/ports_module.hpp"

namespace advsim {

/// Plays edges onto output pins, in a process that does nothing else. Its owner then need only
/// wake once a line.
class PinPlayer : public sc_core::sc_module {
 public:
  explicit PinPlayer(const sc_core::sc_module_name& name);

  /// From the end of elaboration. Up to 32 pins, from bit 0 up, which are taken to be low.
  void attach(const std::vector<OutPin<bool>*>& pins);
  bool attached() const { return bound_ != 0; }

  /// From a process. Edges come in order of time, and one that is due is played in this delta
  /// cycle.
  void add(const PinEdge& edge) { add(&edge, &edge + 1); }
  /// Leaves `edges` empty.
  void take(PinEdges& edges);

 private:
  void add(const PinEdge* first, const PinEdge* last);
  void play();

  std::array<sc_core::sc_signal_write_if<bool>*, 32> signals_{};
  PinLevels bound_ = 0;
  PinEdges edges_;         ///< Timed in the kernel's ticks.
  PinLevels planned_ = 0;  ///< After the last of `edges_`.
  PinLevels played_ = 0;
  sc_core::sc_event due_;
  Time ticks_per_ps_ = 1;
};

}  // namespace advsim
