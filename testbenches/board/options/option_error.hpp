#pragma once

#include <string>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

/// Bad input that one option is to blame for, so that a scenario can name that option's line.
class OptionError : public InputError {
 public:
  /// The message is "--NAME: cause", unless the cause names the option or begins with its file.
  OptionError(std::string name, const std::string& cause, std::string given = {})
      : InputError(needs_name(name, cause, given) ? "--" + name + ": " + cause : cause),
        option(std::move(name)),
        value(std::move(given)) {}

  std::string option;
  std::string value;  ///< Empty if it is not known which of several is meant.

 private:
  static bool needs_name(const std::string& name, const std::string& cause,
                         const std::string& given) {
    const std::string file = given.substr(0, given.find('#'));
    return cause.rfind("--" + name, 0) != 0 && (file.empty() || cause.rfind(file + ":", 0) != 0);
  }
};

/// Gives what `read()` does. Any InputError from it becomes that option's.
template <class Read>
decltype(auto) blaming(const std::string& option, const std::string& value, Read read) {
  try {
    return read();
  } catch (const OptionError&) {
    throw;
  } catch (const InputError& error) {
    throw OptionError(option, error.what(), value);
  }
}

}  // namespace advsim
