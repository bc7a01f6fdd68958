#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace advsim::csi2 {

using CrcResidue = std::array<std::uint8_t, 64>;

/// Folds the leading bytes of a payload, by carry-less multiplication, into a residue whose CRC
/// from 0 is their CRC from FFFF. Returns how many it took: none if they are few or there is no
/// SIMD.
std::size_t fold_for_crc(const std::uint8_t* bytes, std::size_t size, CrcResidue& residue);

}  // namespace advsim::csi2
