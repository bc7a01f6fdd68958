#pragma once

#include <memory>
#include <string>
#include <vector>

#include "advsim/testbenches/board/session/session.hpp"
#include "advsim/testbenches/frontends/hdl/device.hpp"

namespace advsim::dpi {

/// Which module it is.
struct Kind {
  std::string name;  ///< A part as --chip spells it, or one of make_checker()'s.
  int first = 0;     ///< A checker's two parameters.
  int second = 0;
};

/// What a SystemVerilog module's options ask for.
struct Setup {
  std::unique_ptr<Device> device;
  std::string words;  ///< The options in force, for the log.
};

/// Each layer is a line of `advsim run`'s words, quoted as in a shell. A later layer's option
/// replaces an earlier one's, unless it can be repeated. Starts `session`, which must outlast the
/// device. Throws InputError.
Setup read_setup(const Kind& kind, const std::vector<std::string>& layers, Session& session);

}  // namespace advsim::dpi
