#pragma once

#include <cstdint>

#include "advsim/models/adv7480/cp/line.hpp"

namespace advsim {

/// Writes a CSI-2 payload of `plane_stride(width)` pixels, of which the caller keeps what it needs.
/// RGB666 and RGB565 take each sample's upper bits.
void pack_line(CpFormat format, const CpSamples& samples, int width, std::uint8_t* payload);

}  // namespace advsim
