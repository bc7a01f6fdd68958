#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace advsim {

inline constexpr int most_lane_skew = 40;

/// What a bad cable does to a TMDS link.
struct TmdsFaults {
  double bit_error_rate = 0;  ///< The chance that any one bit is inverted.
  std::uint64_t seed = 1;
  std::array<int, 3> lane_skew{};  ///< By how many bits each data pair lags, at `pins` level.
};

/// Inverts bits at random. Which ones does not depend on how the words are cut into runs.
class TmdsBitErrors {
 public:
  /// Throws InputError unless `rate` is from 0 to 1.
  TmdsBitErrors(double rate, std::uint64_t seed);

  void apply(std::uint32_t* words, std::size_t count);

 private:
  std::int64_t draw_gap();

  double rate_;
  std::uint64_t seed_;
  std::uint64_t draws_ = 0;
  std::int64_t good_bits_ = 0;  ///< Before the next error.
};

}  // namespace advsim
