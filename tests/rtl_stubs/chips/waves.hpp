#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim::test {

/// Up to 64 signals, after each instant in which one of them has changed.
using Waves = std::vector<std::pair<Time, std::uint64_t>>;

/// Bit i of the result is the one-bit signal `names[i]`.
struct VcdWaves {
  Waves waves;
  std::uint64_t present = 0;  ///< The names that the file has.
  Time end = 0;
};
VcdWaves read_vcd(const std::string& path, const std::vector<std::string>& names);

// A line for each entry: the time, then the vector in hexadecimal.
void write_waves(const std::string& path, const Waves& waves);
Waves read_waves(const std::string& path);

/// The changes of the bits in `mask`, from `begin` until before `end`.
Waves masked(const Waves& waves, std::uint64_t mask, Time begin, Time end);

/// Empty if they are the same.
std::string first_difference(const Waves& a, const Waves& b);

}  // namespace advsim::test
