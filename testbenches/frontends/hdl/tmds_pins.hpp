#pragma once

#include <cstdint>

#include "advsim/models/adv7480/chip.hpp"
#include "advsim/models/adv7480/tmds/deserialiser.hpp"

namespace advsim::dpi {

/// RXCP to RX2N: finds the characters among their bits, and gives each to the chip with its time.
class TmdsInputPins {
 public:
  void sense(Time now, std::uint64_t levels, Adv7480& chip);

  Time next_event() const { return due_; }
  void advance_to(Time now, Adv7480& chip);

 private:
  void hand_over(Time now, Adv7480& chip);

  tmds::Deserialiser deserialiser_;
  tmds::SampledWords sampled_;
  TmdsRun run_{Clock{1}, 0, 0, {0}};
  Time due_ = never;  ///< To see whether the clock has stopped.
};

}  // namespace advsim::dpi
