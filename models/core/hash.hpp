#pragma once

#include <cstdint>

namespace advsim {

/// Seeded randomness without state: the same seed and index give the same bits in any order of
/// evaluation. The constants are those of the SplitMix64 generator.
constexpr std::uint64_t keyed_random(std::uint64_t seed, std::uint64_t index) {
  const auto mix = [](std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
    return x ^ (x >> 31);
  };
  return mix(mix(seed) + (index + 1) * 0x9E3779B97F4A7C15);
}

}  // namespace advsim
