#pragma once

#include <cstdint>

namespace advsim::hdcp {

/// The cipher's LFSR module: four shift registers and the shuffle network.
class Lfsrs {
 public:
  /// Takes 56 bits.
  explicit Lfsrs(std::uint64_t seed = 0);

  /// Returns the output before the clock.
  bool clock();
  /// As that many calls of clock(), in a time that hardly depends on their number.
  void skip(std::uint64_t clocks);

 private:
  std::uint64_t bits_ = 0;  ///< The four registers end to end.
  unsigned p_ = 0;          ///< A bit for each shuffle cell, like q_.
  unsigned q_ = 0xF;
};

}  // namespace advsim::hdcp
