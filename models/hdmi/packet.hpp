#pragma once

#include <array>
#include <cstdint>

namespace advsim::hdmi {

/// A data island packet, without its BCH bytes.
struct Packet {
  std::array<std::uint8_t, 3> header{};
  std::array<std::array<std::uint8_t, 7>, 4> subpackets{};
};

}  // namespace advsim::hdmi
