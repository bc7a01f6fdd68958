#include "advsim/testbenches/receivers/csi2/burst_timing.hpp"

#include <fmt/core.h>

#include "advsim/models/core/timing.hpp"
#include "advsim/testbenches/receivers/csi2/findings.hpp"

namespace advsim {

namespace {

// D-PHY lets a receiver choose THS-SETTLE from 85 ns + 6 UI to 145 ns + 10 UI, and THS-SKIP from
// 40 ns to 55 ns + 4 UI.
constexpr TimingValue hs_settle{nanoseconds(115), 800};
constexpr TimingValue hs_skip{nanoseconds(55), 400};
constexpr TimingValue setup_and_hold{0, 15};

constexpr int sync_bits_before_an_edge = 3;

}  // namespace

std::optional<Finding> BurstTiming::judge(Time end, Time interval, int lane) const {
  if (first_edge_ == never) return std::nullopt;
  const auto unusable = [&](const char* row, const char* period, Time measured, const char* need,
                            Time limit) {
    return rules::dphy_burst_timing(
        end,
        fmt::format("{} lasted {} on data lane {}; the receiver {} {}", period,
                    format_time(measured), lane, need, format_time(limit)),
        fmt::format("bring {} within the data sheet's limits", row), row);
  };

  const Time settle = hs_settle.at(interval);
  if (const Time prepare = hs_at_ - prepare_at_; prepare > settle) {
    return unusable("t10", "LP-00", prepare, "takes bits after", settle);
  }
  const Time sync_at = first_edge_ - sync_bits_before_an_edge * interval;
  if (const Time lead = sync_at - prepare_at_; lead < settle) {
    return unusable("t11", "LP-00 and HS-0", lead, "is deaf for", settle);
  }
  if (const Time trail = end - last_edge_; trail < hs_skip.at(interval)) {
    return unusable("t12", "the trail", trail, "discards the last", hs_skip.at(interval));
  }
  if (closest_ >= setup_and_hold.at(interval)) return std::nullopt;
  return rules::dphy_skew(
      end,
      fmt::format("data lane {} changed {} from a clock edge; setup and hold are {}", lane,
                  format_time(closest_), format_time(setup_and_hold.at(interval))),
      "centre the clock's edges in the data's bits", "clock");
}

}  // namespace advsim
