#pragma once

#include <memory>
#include <string>
#include <vector>

#include "models/base/rule_policy.hpp"
#include "testbenches/dpi/device.hpp"

namespace advsim::dpi {

/// Which module it is.
struct Kind {
  std::string name;  ///< A part as --chip spells it, or one of make_checker()'s.
  int first = 0;     ///< A checker's two parameters.
  int second = 0;
};

/// What a SystemVerilog module's options ask for.
struct Request {
  std::unique_ptr<Device> device;
  RulePolicy policy;
  std::string words;  ///< The options in force, for the log.
};

/// Each layer is a line of `advsim run`'s words, quoted as in
/// a shell. A later layer's option replaces an earlier one's, unless it can be repeated.
/// Throws InputError.
Request read_request(const Kind& kind, const std::vector<std::string>& layers);

}  // namespace advsim::dpi
