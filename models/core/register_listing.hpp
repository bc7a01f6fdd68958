#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/register_description.hpp"

namespace advsim {

/// A register description as people read it.
struct RegisterListing {
  const RegisterDescription& description;
  std::vector<std::string> ways_in;  ///< For each map, such as "address in user register 0xFD".
  std::uint32_t parts = ~0U;         ///< Only their fields are shown.

  /// The fields, their sources and whether each acts, with totals: the text of `advsim regs`.
  std::string text(std::string_view chip) const;

  /// The totals and a table for each map. `parts_of`, if given, makes a further column.
  std::string markdown(std::string (*parts_of)(const FieldInfo&) = nullptr) const;
};

}  // namespace advsim
