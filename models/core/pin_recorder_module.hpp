#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/core/wire_module.hpp"

namespace advsim {

/// Logs a group of input pins, as a logic analyser does, for an owner that can wait to decode them.
/// There is an edge for the start of simulation, and one for each delta cycle that changes a pin.
class PinRecorder : public sc_core::sc_module {
 public:
  /// Up to 32 pins, from bit 0 up. Nothing is logged unless `clock` is bound. `on_first_edge` is
  /// called as the log stops being empty, perhaps in the update phase: it may only make a timed
  /// notification.
  PinRecorder(const sc_core::sc_module_name& name, std::vector<InPin<bool>*> pins,
              const InPin<bool>& clock, std::function<void()> on_first_edge);

  /// Makes these pins high if they stay unbound.
  void pull_up(PinLevels pins) { pulled_up_ = pins; }

  /// Empties the log. The edges last until the calling process returns.
  PinEdgeRange take();

  /// For RecordedWire.
  void note(PinLevels flipped) {
    const sc_dt::uint64 delta = simcontext()->change_stamp();
    count_ += std::exchange(delta_, delta) != delta ? 1 : 0;
    if (count_ > room_) make_room();
    levels_ ^= flipped;
    log_[count_ - 1] = {static_cast<Time>(simcontext()->time_stamp().value()), levels_};
  }

 private:
  static constexpr sc_dt::uint64 no_delta = ~sc_dt::uint64{0};

  void end_of_elaboration() override;
  bool wires_can_report() const;
  void look();
  void make_room();

  std::vector<InPin<bool>*> pins_;
  const InPin<bool>& clock_;
  std::function<void()> on_first_edge_;
  PinLevels pulled_up_ = 0;
  Time ticks_per_ps_ = 1;
  bool reported_ = false;  ///< The wires call note().

  std::vector<PinEdge> log_;  ///< Timed in the kernel's ticks.
  std::size_t count_ = 0;
  std::size_t room_ = 0;  ///< 0 while the log is empty.
  sc_dt::uint64 delta_ = no_delta;
  PinLevels levels_ = 0;
};

/// A wire that tells a PinRecorder of each new value, which spares the kernel an event and a delta
/// cycle. To everything else it is a signal like any other.
template <class T>
class RecordedWire;

template <>
class RecordedWire<bool> : public Wire<bool> {
 public:
  using Wire::Wire;

 private:
  friend class PinRecorder;

  void update() override;

  PinRecorder* recorder_ = nullptr;
  PinLevels bit_ = 0;
  bool claimed_ = false;
};

}  // namespace advsim
