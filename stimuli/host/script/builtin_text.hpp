#pragma once

#include <fmt/core.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

// What every chip's built-in scripts are made with.

namespace advsim::script_text {

/// Takes `suffix` off the end of `name`, if it is there.
inline bool cut_suffix(std::string& name, std::string_view suffix) {
  const bool found =
      name.size() > suffix.size() && name.substr(name.size() - suffix.size()) == suffix;
  if (found) name.resize(name.size() - suffix.size());
  return found;
}

/// A subaddress and its value.
using Write = std::pair<int, int>;

/// Lines in ADI's form. `device` has 7 bits.
inline std::string adi_lines(int device, std::string_view why,
                             std::initializer_list<Write> writes) {
  std::string text;
  for (const auto& [address, value] : writes) {
    text += fmt::format("{:02X} {:02X} {:02X} ; {}\n", device * 2, address, value, why);
  }
  return text;
}

}  // namespace advsim::script_text
