#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim::scenario {

/// Bad input at a line of the file being read. parse_scenarios() adds the file's name.
class LineError : public std::runtime_error {
 public:
  LineError(int at, const std::string& cause) : std::runtime_error(cause), line(at) {}
  int line;
};

/// Whole numbers from `least` to `most`: "3", "3..5", "3.." or "..5".
struct Range {
  std::uint64_t least = 0;
  std::uint64_t most = UINT64_MAX;

  bool contains(std::uint64_t value) const { return least <= value && value <= most; }
};

/// "3", "3 to 5", "at least 3" or "at most 5".
std::string to_string(const Range& range, bool in_hex = false);

/// In lower case, with - for _.
std::string plain_key(std::string_view key);

/// A piece of YAML. Whatever reads it as something that it is not throws LineError.
struct Node {
  enum class Kind { text, list, map };

  Kind kind = Kind::text;
  int line = 1;     ///< Its key's, if it has one.
  std::string key;  ///< In the map that holds it, as plain_key() gives it.
  std::string value;
  std::vector<Node> items;
  /// Which of the file's texts it is, from 1. An alias or a name of the matrix has its value's.
  std::size_t ordinal = 0;

  /// What it counts for against the limits.
  std::size_t weight() const;

  [[noreturn]] void fail(const std::string& cause) const;

  /// Never empty.
  const std::string& text() const;
  std::string word() const;  ///< In lower case.
  std::uint64_t number(std::uint64_t most = UINT64_MAX) const;
  double real() const;
  Range range() const;
  Time time() const;
  bool flag() const;

  /// A list's items, or else itself. They have its key.
  std::vector<Node> one_or_more() const;

  /// It must be a map, with none but these keys.
  void allow_keys(const std::vector<std::string_view>& keys) const;
  /// Null if it has no such key.
  const Node* find(std::string_view name) const;
  const Node& at(std::string_view name) const;
  /// It must be a map with just one of these keys.
  const Node& one_of(const std::vector<std::string_view>& keys) const;

  /// What `parse(text())` gives, with an InputError put at this line.
  template <class Parse>
  auto read(Parse&& parse) const {
    try {
      return parse(text());
    } catch (const InputError& error) {
      throw LineError(line, error.what());
    }
  }
};

/// The one document in decoded text, with its aliases written out.
Node parse_yaml(std::string_view text);

/// The same, of a scenario's bytes in any encoding. Throws InputError too.
Node parse_yaml_file(std::string_view bytes, const std::string& file);

}  // namespace advsim::scenario
