#pragma once

#include <cstdint>

#include "advsim/models/protocols/dphy/settings.hpp"
#include "advsim/models/protocols/dphy/span.hpp"

namespace advsim {

/// `settings` with counts that meet D-PHY's timing table at any rate within 1 % of `byte_rate`, in
/// Hz, from 80 to 1000 Mb/s. The two prepare periods lie in the middle of their windows, and the
/// rest are as short as they may be.
DphySettings automatic_counts(std::int64_t byte_rate, DphySettings settings = {});

constexpr BurstShape burst_shape(const DphySettings& counts) {
  return {counts.tlpx, counts.ths_prepare, counts.ths_zero, counts.ths_trail,
          counts.ths_prepare_late};
}

/// The byte clocks from the start of a packet's burst to the earliest start of the next.
constexpr int burst_pitch(const DphySettings& counts, int bytes, int lanes) {
  return burst_shape(counts).cycles((bytes + lanes - 1) / lanes) + counts.ths_exit;
}

}  // namespace advsim
