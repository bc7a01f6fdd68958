#pragma once

#include <cstddef>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/timing.hpp"

namespace advsim::mhl {

/// A sink's judge of the wake and discovery pulses.
class Discovery {
 public:
  enum class Verdict { pending, refused, connected };

  Verdict edge(Time now, bool level, Outbox<Finding>& findings);

 private:
  const TimingRow& expected() const;

  Time last_edge_ = 0;
  std::size_t edges_ = 0;  ///< Of the attempt in hand.
  bool refused_ = false;   ///< The rest of that attempt is ignored.
};

}  // namespace advsim::mhl
