#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"

namespace advsim {

/// A pin, a bus of them or the several pins of one supply, under the data sheet's first name.
struct PartPin {
  enum class Kind { input, pulled_up, pulled_down, output, interrupt, inout, voltage, supply };

  std::string name;
  Kind kind;
  int width = 1;
};

/// In the order of the SystemVerilog module's ports, which benches may rely on.
std::vector<PartPin> pins_of(Part part);
bool has_pin(Part part, std::string_view name);
/// INTRQ, or INTRQ1 and the rest.
std::vector<std::string> interrupt_pins(Part part);

}  // namespace advsim
