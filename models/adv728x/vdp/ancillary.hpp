#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/adv728x/vdp/services.hpp"

namespace advsim::vbi {

/// The ancillary packet of a sliced line, from 00 FF FF to the checksum, as the ADF registers shape
/// it. At most 206 bytes.
std::vector<std::uint8_t> ancillary_packet(Service service, const LinePlace& place,
                                           const Payload& payload,
                                           const adv728x::Registers& registers);

}  // namespace advsim::vbi
