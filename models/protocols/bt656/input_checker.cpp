#include "advsim/models/protocols/bt656/input_checker.hpp"

#include <fmt/core.h>

#include <string>

#include "advsim/models/protocols/bt656/adv7480_timing.hpp"

namespace advsim {

void PixelInputChecker::put(const Stamped<Bt656Bus>& change, Edges edges) {
  constexpr Time pad_settling = nanoseconds(100);
  const Time time = change.time;
  const Bt656Bus& bus = change.value;
  // A pad that turns on or off, or a clock that starts, does not show the source's timing.
  if (bus.data_driven != bus_.data_driven || bus.llc_driven != bus_.llc_driven ||
      time - last_edge_ > longest_llc_pause) {
    settled_at_ = time + pad_settling;
  }
  if (bus.llc != bus_.llc && edges != Edges::none) last_edge_ = time;
  bus_ = bus;
  meter_.put(change, [&](const Bt656Meter::Reading& reading) {
    const Edges needed =
        reading.kind >= Bt656Meter::Kind::setup_falling ? Edges::both : Edges::rising;
    if (edges >= needed && time >= settled_at_) check(time, reading);
  });
}

void PixelInputChecker::check(Time time, const Bt656Meter::Reading& reading) {
  using namespace timing::adv7480_pixel;
  static constexpr std::array rows{&t21, &t22, &t23, &t24, &t25};  // In the order of Kind.

  const auto index = static_cast<std::size_t>(reading.kind);
  const TimingRow& row = *rows[index];
  const bool duty = reading.kind == Bt656Meter::Kind::high;
  if (judge_.record(row, time, {reading.value, reading.period, duty ? 2 : 0})) return;
  if (time < quiet_until_[index]) return;

  quiet_until_[index] = time + TimingJudge::repeat;
  const std::string measured =
      duty ? fmt::format("{:.1f} % of the period; the limits are {} and {} %",
                         100 * to_seconds(reading.value) / to_seconds(reading.period),
                         row.at(Corner::min, 100), row.at(Corner::max, 100))
           : fmt::format("{}; the minimum is {}", format_time(reading.value),
                         format_time(row.at(Corner::min)));
  findings.push(rules::pixel_in_timing(
      time, fmt::format("{}, {}, is {}", row.symbol, row.name, measured),
      duty ? "even out the source's LLC" : "move the source's LLC against its data, or invert it",
      std::string(row.symbol)));
}

}  // namespace advsim
