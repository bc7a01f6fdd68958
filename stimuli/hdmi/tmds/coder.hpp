#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "advsim/models/protocols/hdmi/packet.hpp"

// From pixels and packets to TMDS words. What HDCP encrypts is what these functions take: 24 bits
// for a pixel and 9 for a clock of a packet.

namespace advsim::hdmi_tx {

/// Codes a whole video period in place. A pixel has channel 0 in bits 7:0, then channels 1 and 2.
void code_video(std::uint32_t* pixels, std::size_t count);

/// For each clock: channel 1's nibble in bits 3:0, channel 2's in 7:4 and the header's bit in 8.
using PacketBits = std::array<std::uint16_t, hdmi::packet_clocks>;

/// Adds the BCH bytes and spreads the packet over its clocks.
PacketBits packet_bits(const hdmi::Packet& packet);

/// `syncs` is as for hdmi::control_word(). `first` marks the first packet clock of an island.
std::uint32_t code_island(std::uint16_t bits, int syncs, bool first);

}  // namespace advsim::hdmi_tx
