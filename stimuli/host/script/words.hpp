#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim::script_text {

/// How a line writes its numbers.
enum class Notation {
  adi,          ///< Hex, with or without 0x.
  i2ctransfer,  ///< As in C: 0x for hex, a leading 0 for octal, or else decimal.
};

std::optional<unsigned> parse_number(std::string_view word, Notation notation);

/// A cursor over the words of one line, up to its comment. Words come in lower case. Whatever
/// cannot be read is an InputError that names the file and the line.
class Words {
 public:
  Words(std::string_view text, std::string source, int line);

  [[noreturn]] void fail(const std::string& cause) const;
  /// Fails with "expected <what>, found <the next word>".
  /// Suggests one of `names`, if the word is near it.
  [[noreturn]] void expected(std::string_view what,
                             const std::vector<std::string_view>& names = {}) const;

  bool done() const { return next_ == words_.size(); }
  /// Empty at the end of the line.
  std::string peek(std::size_t ahead = 0) const;
  void skip() { ++next_; }
  bool accept(std::string_view word);
  /// Fails if any word is left.
  void finish() const;

  std::uint8_t byte(Notation notation, std::string_view what);
  /// A decimal number, and the unit that follows it with or without a space.
  struct Quantity {
    double number = 0;
    std::string unit;
  };
  Quantity quantity(std::string_view what);
  Time duration(std::string_view bare_unit = "ms");

 private:
  std::vector<std::string> words_;
  std::size_t next_ = 0;
  std::string source_;
  int line_;
};

}  // namespace advsim::script_text
