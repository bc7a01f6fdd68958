#include "advsim/models/core/suggestion.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

namespace advsim {

namespace {

std::string loose_spelling(std::string_view word) {
  std::string result;
  for (const char c : word) {
    if (c == '-' || c == '_' || c == ' ') continue;
    result.push_back(c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c);
  }
  return result;
}

/// How many letters must be added, dropped, changed or swapped with a neighbour.
std::size_t slips_between(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::swap(two_above, above);
    std::swap(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& names) {
  constexpr std::size_t longest_word = 100;
  const std::string typed = loose_spelling(word);
  if (typed.empty() || typed.size() > longest_word) return {};

  const std::size_t most_slips = std::min<std::size_t>((typed.size() + 1) / 3, 3);
  std::size_t fewest = most_slips + 2;
  std::string_view nearest;
  for (const std::string_view name : names) {
    const std::string known = loose_spelling(name);
    std::size_t slips = slips_between(typed, known);
    if (slips > most_slips) {
      // The start of a name is the last resort.
      if (typed.size() < 3 || known.rfind(typed, 0) != 0) continue;
      slips = most_slips + 1;
    }
    if (slips < fewest && name != word) {
      fewest = slips;
      nearest = name;
    }
  }
  return nearest.empty() ? std::string() : "; did you mean '" + std::string(nearest) + "'?";
}

}  // namespace advsim
