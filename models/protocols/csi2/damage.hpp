#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/fault_schedule.hpp"

namespace advsim::csi2 {

/// The faults of the packet layer, as a PacketDamage for DphyTransmitter::inject().
StrikeEffect damage_packet(const Strike& strike, std::vector<std::uint8_t>& packet);

}  // namespace advsim::csi2
