#pragma once

#include <cstdint>

#include "advsim/models/core/clock.hpp"

namespace advsim::host_port {

/// The first crystal edge after `cause`, which is when a control port's pins change.
constexpr Time next_crystal_edge(Time cause) {
  return crystal.edge(crystal.edges_before(cause + 1));
}

/// From a cause to the time at which the other blocks' settings change.
inline constexpr Time settings_latency = crystal.edge(1);

struct IntrqLevel {
  bool level = true;  ///< High while it is not driven, as its pull-up would leave it.
  bool driven = false;
};

/// The pulse timer and the output stage of an interrupt pin.
class IntrqPin {
 public:
  /// As INTRQ_OP_SEL numbers them.
  enum class Drive { open_drain, active_low, active_high, off };

  /// Starts a pulse at the next tick().
  void trigger() { triggered_ = true; }

  /// Clocks the pin at crystal edge `edge`. With `periods` 0 it is active while `pending`.
  IntrqLevel tick(std::int64_t edge, int periods, bool pending, Drive drive) {
    if (triggered_) pulse_end_edge_ = edge + periods;
    if (edge >= pulse_end_edge_) pulse_end_edge_ = 0;
    triggered_ = false;

    const bool active = periods == 0 ? pending : pulse_end_edge_ != 0;
    switch (drive) {
      case Drive::open_drain: return {!active, active};
      case Drive::active_low: return {!active, true};
      case Drive::active_high: return {active, true};
      case Drive::off: break;
    }
    return {};
  }

  /// When a pulse is due its last tick(), or `never`.
  Time pulse_end() const { return pulse_end_edge_ == 0 ? never : crystal.edge(pulse_end_edge_); }

 private:
  bool triggered_ = false;
  std::int64_t pulse_end_edge_ = 0;  ///< 0 between pulses.
};

}  // namespace advsim::host_port
