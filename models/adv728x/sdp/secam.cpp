#include "advsim/models/adv728x/sdp/secam.hpp"

#include <algorithm>
#include <cstdlib>

namespace advsim::sdp {

namespace {

constexpr std::int64_t q16(double value) { return static_cast<std::int64_t>(value * 65536); }

/// (1 + s/zero) / (1 + s/pole), with the pole at `hertz` and `floor` the gain far above both.
class Shelf {
 public:
  constexpr Shelf(double hertz, double floor)
      : rate_(q16(step(hertz) / (1 + step(hertz) / 2))), floor_(q16(floor)) {}

  void start_at(std::int64_t value) { state_ = value * 65536; }

  std::int64_t operator()(std::int64_t value) {
    const std::int64_t before = state_;
    state_ += ((value * 65536 - state_) * rate_) >> 16;
    const std::int64_t low = (before + state_) >> 17;  // The midpoint adds no delay of its own.
    return low + (((value - low) * floor_) >> 16);
  }

 private:
  static constexpr double step(double hertz) { return 6.283185307 * hertz / 13.5e6; }

  std::int64_t rate_;
  std::int64_t floor_;
  std::int64_t state_ = 0;
};

}  // namespace

void demodulate_secam(const Row& i, const Row& q, bool red, dsp::Position spacing, Row& out) {
  constexpr int carrier_settled = 88;
  constexpr int bell_settled = 118;
  constexpr double centre = 4'286'000;

  // About its centre, the bell filter is a shelf on each of the two components.
  Shelf bell_i(centre / 32, 1.26 / 16);
  Shelf bell_q = bell_i;
  Shelf de_emphasis(85e3, 1.0 / 3);
  std::int64_t last_i = *i.at(carrier_settled) * 16;
  std::int64_t last_q = *q.at(carrier_settled) * 16;
  bell_i.start_at(last_i);
  bell_q.start_at(last_q);

  constexpr auto adc_hertz_per_radian = static_cast<std::int64_t>(adc_clock.hertz() / 6.283185307);
  const std::int64_t hertz_per_radian = adc_hertz_per_radian * dsp::one_sample / spacing;
  const auto rest = static_cast<std::int64_t>((red ? 4'406'250 : 4'250'000) - centre);
  constexpr double half_white = millivolts(350);
  const std::int64_t per_hertz = red ? q16(256 * half_white * 0.877 / (-1.902 * 280e3))
                                     : q16(256 * half_white * 0.493 / (1.505 * 230e3));

  // A quarter of what the back porch shows, and above the noise in a line that has none.
  const int least_carrier = std::max(
      (std::abs(*i.at(carrier_settled)) + std::abs(*q.at(carrier_settled))) / 4, millivolts(2));

  std::fill(out.at(0), out.at(bell_settled), 0);
  for (int n = carrier_settled; n < Row::length; ++n) {
    const std::int64_t now_i = bell_i(*i.at(n) * 16);
    const std::int64_t now_q = bell_q(*q.at(n) * 16);
    const std::int64_t cross = last_i * now_q - last_q * now_i;
    const std::int64_t dot = last_i * now_i + last_q * now_q;
    last_i = now_i;
    last_q = now_q;
    if (n < bell_settled) continue;

    // The steps are under 20 degrees, where two terms of the arctangent will do.
    const std::int64_t tangent =
        dot > 0 ? std::clamp(cross * 65536 / dot, -q16(0.35), q16(0.35)) : 0;
    const std::int64_t radians = tangent - ((tangent * tangent * tangent / 3) >> 32);
    // Where the carrier stops, as it does at the line's end, there is no colour.
    const bool has_carrier = std::abs(*i.at(n)) + std::abs(*q.at(n)) > least_carrier;
    const std::int64_t deviation =
        de_emphasis(has_carrier ? ((radians * hertz_per_radian) >> 16) - rest : 0);
    *out.at(n) = static_cast<std::int16_t>((deviation * per_hertz) >> 24);
  }
}

}  // namespace advsim::sdp
