#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "advsim/models/protocols/hdmi/bch.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"

namespace advsim::tmds {

struct ReceivedPacket {
  hdmi::Packet packet;  ///< As it came, if it is uncorrectable.
  hdmi::BchResult result = hdmi::BchResult::intact;
};

/// Gathers a packet's 32 clocks, and applies its five BCH codes.
class PacketAssembler {
 public:
  /// Gives `count` clocks from `first` the same `bits`, laid out as in Stretch::packet_bits.
  void put(int first, int count, int bits) {
    if (first == 0) *this = {};
    if (bits == 0) return;
    for (int clock = first; clock < first + count; ++clock) {
      header_ |= std::uint64_t{bits & 1U} << clock;
      for (int j = 0; j < 4; ++j) {
        const std::uint64_t pair = (bits >> (1 + j) & 1) | (bits >> (4 + j) & 2);
        subpackets_[j] |= pair << 2 * clock;
      }
    }
  }

  /// True for an undamaged null packet, whose body means nothing.
  bool is_null() const { return header_ == 0; }

  ReceivedPacket finish() const {
    hdmi::Packet raw;
    const std::uint8_t header_parity = unpack(header_, raw.header);
    std::array<std::uint8_t, 4> parities{};
    for (int j = 0; j < 4; ++j) parities[j] = unpack(subpackets_[j], raw.subpackets[j]);

    hdmi::Packet packet = raw;
    hdmi::BchResult result = hdmi::bch_correct(packet.header, header_parity);
    if (packet.header[0] != hdmi::packet_type::null) {
      for (int j = 0; j < 4; ++j) {
        result = std::max(result, hdmi::bch_correct(packet.subpackets[j], parities[j]));
      }
    }
    return {result == hdmi::BchResult::uncorrectable ? raw : packet, result};
  }

 private:
  /// Returns the parity byte.
  template <std::size_t size>
  static std::uint8_t unpack(std::uint64_t block, std::array<std::uint8_t, size>& bytes) {
    for (std::size_t i = 0; i < size; ++i) bytes[i] = static_cast<std::uint8_t>(block >> 8 * i);
    return static_cast<std::uint8_t>(block >> 8 * size);
  }

  std::uint64_t header_ = 0;
  std::array<std::uint64_t, 4> subpackets_{};
};

}  // namespace advsim::tmds
