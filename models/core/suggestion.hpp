#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace advsim {

/// The end of a message about an unknown word: "; did you mean 'frames'?", or nothing if no name is
/// near enough. Case, and the choice between -, _ and a space, count for nothing.
std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& names);

/// For any other collection of strings.
template <class Names>
std::string did_you_mean(std::string_view word, const Names& names) {
  return did_you_mean(word, std::vector<std::string_view>(std::begin(names), std::end(names)));
}

}  // namespace advsim
