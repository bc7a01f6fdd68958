#pragma once

#include <cstdint>

#include "advsim/models/adv728x/vdp/services.hpp"

namespace advsim::vbi {

/// Decodes a Hamming 8/4 byte. Bits 3:0 are the data. Bits 7:6 are 0 if it was clean, 1 for an
/// error in P4, 2 for a double error and 3 for a corrected one.
std::uint8_t decode_hamming(std::uint8_t byte);

/// Decodes, in place, those bytes of a World Standard Teletext packet that are Hamming 8/4 coded.
void decode_wst_packet(Payload& packet);

}  // namespace advsim::vbi
