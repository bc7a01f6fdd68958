#include "advsim/testbenches/conformance/adv7480.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <initializer_list>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/adv7480/spi/slave.hpp"
#include "advsim/models/protocols/spi/timing.hpp"
#include "advsim/stimuli/host/spi/master.hpp"
#include "advsim/testbenches/conformance/timing_benches.hpp"
#include "advsim/testbenches/monitors/checkers/spi.hpp"

namespace advsim::conformance {

namespace spi_lab {
namespace {

namespace limits = timing::spi;
using Modes = std::initializer_list<int>;
using Setter = std::function<void(SpiTiming&, Time)>;

constexpr int table = 3;
constexpr std::uint8_t writable = 0x00;  ///< The CBUS map starts with read-write bytes.

struct Trial {
  bool works = false;  ///< The bytes came back, with no finding.
  /// From the edge of SPI_SCLK that the data sheet names to each change of SPI_MISO.
  std::vector<Time> miso_delays;
  MarginLog margins;
};

/// Writes a few bytes over the pins and reads them back.
Trial try_timing(const SpiTiming& timing, SeededCorner corner) {
  Adv7480Control control;
  SpiSlave slave(corner);
  SpiMaster master(Level::pins, timing);
  const SpiRegisters registers = SpiRegisters::of(control);

  Time now = microseconds(1);
  control.select(now, adv7480::io_device(false) << 1);
  control.write(now, adv7480::io::PDN_SPI.address());
  control.write(now, 0xEE);
  control.stop(now);
  control.settings.drain([&](const auto& settings) { slave.put(settings); });
  slave.sense(now, master.drive(), registers);

  SpiChecker checker;
  checker.put({now, {master.drive(), true, false}});
  Trial trial;
  const bool shifts_on_rise = timing.mode == 1 || timing.mode == 2;
  Time shifted_at = 0;
  const auto run = [&] {
    while (master.busy()) {
      now = std::min(master.next_event(), slave.next_event());
      const bool sclk = master.drive().sclk;
      const bool miso = slave.miso();
      master.advance_to(now);
      slave.sense(now, master.drive(), registers);
      master.set_miso(slave.miso());
      checker.put({now, {master.drive(), slave.miso(), slave.drives_miso()}});
      if (master.drive().sclk != sclk && sclk != shifts_on_rise) shifted_at = now;
      if (slave.miso() != miso && slave.drives_miso())
        trial.miso_delays.push_back(now - shifted_at);
    }
  };
  const SpiBytes data{0x55, 0xA3};
  master.begin_write(now, writable, data);
  run();
  master.begin_read(now, writable, data.size());
  run();
  slave.advance_to(now + microseconds(1), registers);
  checker.advance_to(never);
  checker.add_margins(trial.margins);
  trial.works = master.read_data() == data && slave.findings.empty();
  return trial;
}

/// The value nearest to `bad` that works in all the modes. Empty unless `good` does.
std::optional<Time> last_that_works(Modes modes, Time good, Time bad, const Setter& set) {
  const auto works = [&](Time value) {
    return std::all_of(modes.begin(), modes.end(), [&](int mode) {
      SpiTiming timing{mode};
      set(timing, value);
      return try_timing(timing, Corner::typ).works;
    });
  };
  if (!works(good)) return std::nullopt;
  while (std::max(good, bad) - std::min(good, bad) > 1) {
    const Time middle = (good + bad) / 2;
    (works(middle) ? good : bad) = middle;
  }
  return good;
}

double in_ns(Time time) { return static_cast<double>(time) / 1000; }

std::string title(const TimingRow& row) { return fmt::format("{} {}", row.symbol, row.name); }

/// The port must work right down to the row's minimum.
Row needs_at_most(const TimingRow& row, std::optional<Time> least) {
  const Time limit = row.at(Corner::min);
  return {table, title(row), fmt::format("{:g} ns min", in_ns(limit)),
          least ? fmt::format("works from {:g} ns", in_ns(*least)) : "none",
          least && *least <= limit ? Verdict::pass : Verdict::fail};
}

Row clock_limit() {
  const std::optional<Time> period =
      last_that_works({0, 1, 2, 3}, nanoseconds(200), nanoseconds(10),
                      [](SpiTiming& timing, Time value) { timing.period = value; });
  const Time limit = limits::period.at(Corner::min);
  return {table, "SPI_SCLK frequency", fmt::format("{:g} MHz max", 1000 / in_ns(limit)),
          period ? fmt::format("works to {:g} MHz", 1000 / in_ns(*period)) : "none",
          period && *period <= limit ? Verdict::pass : Verdict::fail};
}

Row duty(bool high) {
  const Time period = SpiTiming().period;
  const auto reach = [&](Time bad) -> Measurement {
    const std::optional<Time> time = last_that_works(
        {0, 1, 2, 3}, period / 2, bad,
        [&](SpiTiming& timing, Time value) { timing.high = high ? value : period - value; });
    if (!time) return std::nullopt;
    return 100 * in_ns(*time) / in_ns(period);
  };
  return covers(table, high ? "t12 SPI_SCLK high time" : "t12 SPI_SCLK low time",
                in_ns(limits::t12.at(Corner::min, nanoseconds(100))),
                in_ns(limits::t12.at(Corner::max, nanoseconds(100))), "%", reach(period / 10),
                reach(period * 9 / 10));
}

void add_mosi_rows(std::vector<Row>& rows, Modes modes, const TimingRow& setup,
                   const TimingRow& hold) {
  rows.push_back(needs_at_most(
      setup, last_that_works(modes, nanoseconds(50), nanoseconds(-20),
                             [](SpiTiming& timing, Time value) { timing.mosi_setup = value; })));
  rows.push_back(needs_at_most(
      hold, last_that_works(modes, nanoseconds(50), 1, [](SpiTiming& timing, Time value) {
        timing.mosi_setup = timing.period - value;
      })));
}

/// At the slowest corner, the first change starts the invalid time and the last ends it.
void add_miso_rows(std::vector<Row>& rows, Modes modes, const TimingRow& start,
                   const TimingRow& end) {
  std::vector<Time> delays;
  bool works = true;
  for (const int mode : modes) {
    const Trial trial = try_timing({mode}, Corner::max);
    works = works && trial.works && !trial.miso_delays.empty();
    delays.insert(delays.end(), trial.miso_delays.begin(), trial.miso_delays.end());
  }
  std::sort(delays.begin(), delays.end());
  for (const TimingRow* row : {&start, &end}) {
    const Time delay = works ? (row == &start ? delays.front() : delays.back()) : never;
    rows.push_back({table, title(*row), fmt::format("{:g} ns max", in_ns(row->at(Corner::max))),
                    works ? fmt::format("{:g} ns", in_ns(delay)) : "none",
                    row->allows(delay) ? Verdict::pass : Verdict::fail});
  }
}

std::vector<Row> all_rows() {
  const auto select_time = [](Modes modes, Time SpiTiming::*member) {
    return last_that_works(modes, nanoseconds(100), nanoseconds(1),
                           [member](SpiTiming& timing, Time value) { timing.*member = value; });
  };
  // In the other two modes, half a clock cycle already meets t9 or t10.
  std::vector<Row> rows{clock_limit(),
                        needs_at_most(limits::t9, select_time({0, 2}, &SpiTiming::cs_lead)),
                        needs_at_most(limits::t10, select_time({1, 3}, &SpiTiming::cs_lag)),
                        needs_at_most(limits::t11, select_time({0, 1, 2, 3}, &SpiTiming::cs_high)),
                        duty(true),
                        duty(false)};
  add_mosi_rows(rows, {0, 3}, limits::t13, limits::t14);
  add_miso_rows(rows, {0, 3}, limits::t15, limits::t16);
  add_mosi_rows(rows, {1, 2}, limits::t17, limits::t18);
  add_miso_rows(rows, {1, 2}, limits::t19, limits::t20);
  return rows;
}

}  // namespace
}  // namespace spi_lab

std::vector<Row> adv7480_spi_rows() { return spi_lab::all_rows(); }

void measure_spi_pins(SeededCorner corner, MarginLog& log) {
  namespace rows = timing::spi;
  for (int mode = 0; mode < 4; ++mode) {
    const auto drawn = [&](const TimingRow& row) { return stimulus(row, corner, mode); };
    SpiTiming timing{mode, drawn(rows::period), drawn(rows::t9), drawn(rows::t10),
                     drawn(rows::t11)};
    timing.high =
        std::clamp(corner.at(rows::t12, 0, mode, timing.period),
                   timing.period - rows::t12.at(Corner::max, timing.period), timing.period);
    // The two cannot both be at their limits.
    for (const Time setup :
         {drawn(rows::t14) - rows::t14.at(Corner::min), timing.period - drawn(rows::t14)}) {
      timing.mosi_setup = setup;
      const spi_lab::Trial trial = spi_lab::try_timing(timing, corner);
      add_trial(log, trial.margins, trial.works);
    }
  }
}

}  // namespace advsim::conformance
