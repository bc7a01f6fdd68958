#pragma once

#include <cstdint>
#include <functional>
#include <vector>

// Filters are designed in floating point, once, and run in fixed point.

namespace advsim::dsp {

/// A wanted gain against frequency, in cycles per input sample.
using Response = std::function<double(double)>;

/// A linear-phase FIR. Tap k multiplies the sum of the samples k before and k after, in Q15; so
/// tap 0 holds half of the centre coefficient.
struct SymmetricFir {
  std::vector<std::int16_t> taps;
};

/// Follows `response` from 0 to `cutoff` and stops the rest, under a Kaiser window of `beta`.
/// The gain at DC is exactly 1.
SymmetricFir design_fir(int half_length, double cutoff, double beta, const Response& response = {});

/// A filter that can be evaluated between samples: one row of Q14 coefficients for each phase.
struct Polyphase {
  int taps = 0;  ///< 16, 32 or 64.
  int phase_bits = 0;
  std::vector<std::int16_t> rows;
};

/// As design_fir. Every row sums to exactly 1, so a flat input gives a flat output.
Polyphase design_polyphase(int taps, int phase_bits, double cutoff, double beta,
                           const Response& response = {});

}  // namespace advsim::dsp
