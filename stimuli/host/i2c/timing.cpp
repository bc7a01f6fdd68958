#include "advsim/stimuli/host/i2c/timing.hpp"

#include <fmt/core.h>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/i2c/lines.hpp"

namespace advsim {

I2cTiming::I2cTiming(std::int64_t hertz) {
  namespace table = timing::i2c;
  const auto least = [](const TimingRow& row) { return row.at(Corner::min); };
  if (hertz < 1000 || !table::period.allows(seconds(1) / hertz)) {
    throw InputError(fmt::format("an I2C clock of {} Hz is outside 1 to 400 kHz", hertz));
  }
  const Time cycle = seconds(1) / hertz;
  const Time margin = (cycle - least(table::t1) - least(table::t2)) / 2;
  high = least(table::t1) + margin;
  low = cycle - high;
  start_hold = least(table::t3) + margin;
  start_setup = least(table::t4) + margin;
  data_hold = table::t7.at(Corner::max);  // outlasts the slowest fall of SCLK
  stop_setup = least(table::t8) + margin;
  bus_free = least(i2c_bus_free) + margin;
}

}  // namespace advsim
