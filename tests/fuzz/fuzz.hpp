#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "advsim/models/core/input_error.hpp"

// The fuzzers' entry points, and what they share. Each takes any bytes, and throws only for a bug.

namespace advsim::fuzz {

void fuzz_text(std::string_view bytes);
void fuzz_files(std::string_view bytes);
void fuzz_tmds(std::string_view bytes);
void fuzz_cbus(std::string_view bytes);
void fuzz_i2c(std::string_view bytes);
void fuzz_csi2(std::string_view bytes);

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(std::string("broken promise: ") + promise);
}

/// For a reader that takes a path. The file lasts until the next of that name is written.
std::string scratch_file(std::string_view name, std::string_view content);

struct Parser {
  char key;  ///< The first byte of an input, which parse() does not get.
  void (*parse)(const std::string& bytes);
};

/// A parser may refuse its input, but only with an InputError.
template <std::size_t size>
void run_parser(const Parser (&parsers)[size], std::string_view bytes) {
  for (const Parser& parser : parsers) {
    if (bytes.empty() || bytes[0] != parser.key) continue;
    try {
      parser.parse(std::string(bytes.substr(1)));
    } catch (const InputError& error) {
      require(*error.what() != 0, "a refusal has a message");
    }
  }
}

/// A decoder's input is a list of steps for a transmitter, most of them legal, since random signals
/// would never get past a checksum. Zeros follow its end.
class Steps {
 public:
  explicit Steps(std::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  std::uint8_t byte() {
    if (done()) return 0;
    const auto first = static_cast<std::uint8_t>(rest_[0]);
    rest_.remove_prefix(1);
    return first;
  }
  int below(int count) { return byte() % count; }
  std::uint32_t number(int bytes) {
    std::uint32_t value = 0;
    for (int i = 0; i < bytes; ++i) value |= std::uint32_t{byte()} << 8 * i;
    return value;
  }

 private:
  std::string_view rest_;
};

}  // namespace advsim::fuzz
