#pragma once

#include <cstdint>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim::adv728x {

/// Explains a 7-bit address that the chip did not answer, if firmware would expect it to.
void explain_nack(Time now, Part part, bool alsb, const Registers& registers, std::uint8_t device,
                  Outbox<Finding>& findings);

/// CSI-MAP-UNSET, for a chip whose register 0xFE is 0.
Finding csi_map_unset(Time now, bool alsb, const Registers& registers, std::string message);

}  // namespace advsim::adv728x
