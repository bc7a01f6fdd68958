#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/adv7480/chip.hpp"
#include "advsim/models/protocols/bt656/input_checker.hpp"

namespace advsim::dpi {

/// LLC and P7 to P0 as inputs: gives the chip each period of LLC, and checks t21 to t25.
class PixelInputPins {
 public:
  void sense(Time now, std::uint64_t levels, Adv7480& chip);

  PixelInputChecker checker;

 private:
  void take_edge(Time now, bool rising, std::uint8_t byte, Adv7480& chip);

  Bt656Bus bus_;
  Time data_changed_at_ = -1;
  std::uint8_t earlier_data_ = 0;
  std::optional<Stamped<std::uint8_t>> fall_;
  Bt656Line period_;
};

}  // namespace advsim::dpi
