#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "advsim/models/core/time.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"

namespace advsim {

inline constexpr int most_lane_skew = 40;

/// What a bad cable does to a TMDS link.
struct TmdsFaults {
  double bit_error_rate = 0;  ///< The chance that any one bit is inverted.
  std::uint64_t seed = 1;
  std::array<int, 3> lane_skew{};  ///< By how many bits each data pair lags, at `pins` level.
};

/// Bit errors for a while: `per_thousand` of the words from `start` to `end` get one wrong bit.
struct TmdsErrorBurst {
  Time start = 0;
  Time end = 0;
  int per_thousand = 0;
  std::uint64_t seed = 1;

  /// To the run's words from `first_word` on.
  void apply(TmdsRun& run, std::size_t first_word) const;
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
