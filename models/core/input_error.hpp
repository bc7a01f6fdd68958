#pragma once

#include <stdexcept>
#include <string>

namespace advsim {

/// Bad input from the user: a file, a script line, an option, a pin that the part lacks.
/// The advsim command prints the message and exits with 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": " + cause) {}
  InputError(const std::string& file, int line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

}  // namespace advsim
