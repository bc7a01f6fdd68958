#pragma once

#include <cstdint>

#include "advsim/models/adv7480/control/remedy.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim::adv7480 {

/// Explains a 7-bit address that the chip did not answer, if firmware would expect it to.
void explain_nack(Time now, const Remedies& chip, std::uint8_t device, Outbox<Finding>& findings);

/// Says what is amiss, if anything, with an address at which `map` answered.
void check_answer(Time now, const Remedies& chip, std::uint8_t device, Map map,
                  Outbox<Finding>& findings);

}  // namespace advsim::adv7480
