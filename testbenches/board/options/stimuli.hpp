#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/models/core/fault.hpp"
#include "advsim/testbenches/board/options/arguments.hpp"

namespace advsim {

/// Something that is to be done to a board at a time.
struct Stimulus {
  std::string text;  ///< Such as "unplug@10s".
  Time time = 0;
  /// A fault that waits for its chance. Anything else has happened once its time has passed.
  std::optional<FaultKind> kind{};
  Time duration = 0;
};

Stimulus stimulus_of(const Fault& fault);

/// Those that the options ask for. The options must have been read.
std::vector<Stimulus> read_stimuli(const command::Arguments& arguments, std::uint64_t seed);

}  // namespace advsim
