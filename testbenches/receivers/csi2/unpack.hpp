#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "advsim/models/protocols/csi2/packet.hpp"
#include "advsim/testbenches/receivers/video/pixel_layout.hpp"

namespace advsim {

struct UnpackedLine {
  const PixelLayout* layout;
  const std::uint8_t* bytes;  ///< In the payload or in the scratch buffer.
  std::size_t size;
};

/// A long packet's payload of whole pixel groups, in the layout that frames of its type have.
UnpackedLine unpack_line(const csi2::PictureType& type, const std::uint8_t* payload,
                         std::size_t size, std::vector<std::uint8_t>& scratch);

}  // namespace advsim
