#include "advsim/models/protocols/dphy/counts.hpp"

#include <algorithm>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

DphySettings automatic_counts(std::int64_t byte_rate, DphySettings settings) {
  namespace table = timing::dphy;
  const Time period = seconds(1) / byte_rate;
  const Time interval = std::max<Time>(1, period / 8);

  const auto cover = [&](const TimingRow& row, Time already = 0) {
    const Time least = row.at(Corner::min, interval);
    return static_cast<int>(std::max<Time>(0, least + least / 64 - already) / period) + 1;
  };
  const auto centre = [&](const TimingRow& row, int& cycles, int& late) {
    const int intervals =
        static_cast<int>((row.at(Corner::typ, interval) + interval / 2) / interval);
    cycles = (intervals + 7) / 8;
    late = 8 * cycles - intervals;
    return intervals * interval;
  };

  const Time prepare = centre(table::t10, settings.ths_prepare, settings.ths_prepare_late);
  const Time clock_prepare =
      centre(table::clk_prepare, settings.tclk_prepare, settings.tclk_prepare_late);
  settings.tlpx = cover(table::t9);
  settings.ths_zero = cover(table::t11, prepare);
  settings.ths_trail = cover(table::t12);
  settings.ths_exit = cover(table::t15);
  settings.tclk_zero = cover(table::clk_zero, clock_prepare);
  settings.tclk_trail = cover(table::clk_trail);
  return settings;
}

}  // namespace advsim
