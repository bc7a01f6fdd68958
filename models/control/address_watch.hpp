#pragma once

#include <cstdint>

#include "models/adv728x/registers.hpp"
#include "models/base/finding.hpp"
#include "models/base/queues.hpp"
#include "models/parts/parts.hpp"

namespace advsim::adv728x {

/// Explains a 7-bit address that the chip did not answer, if firmware would expect it to.
void explain_nack(Time now, Part part, bool alsb, const Registers& registers, std::uint8_t device,
                  Outbox<Finding>& findings);

/// CSI-MAP-UNSET, for a chip whose register 0xFE is 0.
Finding csi_map_unset(Time now, bool alsb, const Registers& registers, std::string message);

}  // namespace advsim::adv728x
