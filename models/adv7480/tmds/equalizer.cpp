#include "advsim/models/adv7480/tmds/equalizer.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::tmds {

using hdmi::character_bits;

double bit_error_rate(double cable_metres, double megahertz) {
  const double excess = cable_metres / 30 * std::sqrt(std::min(megahertz, 162.0) / 162) - 1;
  if (!(excess > 0)) return 0;
  // Products, not pow(), whose last bit differs between libraries.
  return std::min(0.01 * (excess * excess) * (excess * excess), 1.0 / character_bits);
}

double Equalizer::adapt(double megahertz) {
  const double rate = bit_error_rate(metres_, megahertz);
  threshold_ = static_cast<std::uint64_t>(rate * character_bits * 0x1p32);
  return rate;
}

Span Equalizer::pass(Span span) {
  if (threshold_ == 0) return span;
  damaged_.assign(span.words, span.words + span.count);
  for (std::int64_t i = 0; i < span.count; ++i) {
    for (int channel = 0; channel < 3; ++channel) {
      const std::uint64_t random = keyed_random(seed_, 3 * (span.clock + i) + channel);
      if (random >> 32 >= threshold_) continue;
      damaged_[i] ^= 1U << (channel * character_bits + (random & 0xFFFF'FFFF) % character_bits);
    }
  }
  span.words = damaged_.data();
  return span;
}

}  // namespace advsim::tmds
