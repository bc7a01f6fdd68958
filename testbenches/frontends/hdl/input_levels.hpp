#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/testbenches/frontends/hdl/layout.hpp"

namespace advsim::dpi {

/// The data sheet's name for a bit of `in`.
std::string_view input_name(int bit);

/// Turns four-state inputs into levels: Z reads as the pin's idle level, and X as its last level.
class InputLevels {
 public:
  /// An X is reported once it has lasted this long, since benches have them as they start.
  static constexpr Time patience = microseconds(1);

  std::uint64_t resolve(Time now, LogicWord pins);

  Time next_event() const { return due_; }
  void advance_to(Time now, Outbox<Finding>& findings);

 private:
  void plan();

  std::uint64_t levels_ = in::idle;
  std::uint32_t unknown_ = 0;
  std::uint32_t floating_ = 0;
  std::array<Time, 32> report_at_{};  ///< Of each bit in `unknown_`.
  Time due_ = never;
};

}  // namespace advsim::dpi
