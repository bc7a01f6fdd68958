#include "advsim/models/core/rule_policy.hpp"
#include "advsim/testbenches/monitors/checkers/i2c.hpp"
#include "advsim/testbenches/monitors/checkers/reset.hpp"
#include "advsim/testbenches/monitors/checkers/spi.hpp"
#include "tests/testbenches/monitors/checkers/drawing.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

struct I2cTimes {
  Time high = 2 * us, low = 2 * us, start_hold = us, start_setup = us, setup = 500 * ns;
  Time stop_setup = us, bus_free = 2 * us, rise = 100 * ns, fall = 100 * ns;
  bool data_first = false;  ///< Of two changes in one instant.

  /// Two transfers, each of a byte, a repeated START and a byte.
  template <class Set>
  void draw(Time now, int byte, Set set) const {
    for (int transfer = 0; transfer < 2; ++transfer) {
      for (const bool repeat : {true, false}) {
        set(now, &I2cLines::sdata, false);
        now += start_hold;
        for (int bit = 0; bit < 10; ++bit) {
          const bool level = bit == 9 ? repeat : (byte << bit & 0x80) != 0;
          if (data_first) set(now + low - setup, &I2cLines::sdata, level);
          set(now, &I2cLines::sclk, false);
          set(now + low, &I2cLines::sclk, true);
          set(now + low - setup, &I2cLines::sdata, level);
          now += low + (bit < 9 ? high : (repeat ? start_setup : stop_setup));
        }
      }
      set(now, &I2cLines::sdata, true);
      now += bus_free;
    }
  }

  Outcome play() const {
    Drawing<I2cLines> drawing;
    draw(us, 0xA5,
         [&](Time time, bool I2cLines::*pin, bool level) { drawing.set(time, pin, level); });
    return drawing.play(I2cChecker({rise, fall}));
  }
};

struct SpiTimes {
  int mode = 0;
  Time period = 200 * ns, high = 0, lead = 150 * ns, lag = 150 * ns, gap = 100 * ns;
  Time hold = 80 * ns, miso_invalid = 10 * ns, miso_valid = 20 * ns;

  Outcome play() const {
    const bool idle = mode >= 2;
    const bool second_edge = mode % 2 == 1;
    const Time high_time = high != 0 ? high : period / 2;
    const Time first_half = idle ? period - high_time : high_time;
    Drawing<SpiPins> drawing(SpiPins{{true, idle, false}});
    const auto set = [&](Time time, bool SpiLines::*pin, bool level) {
      drawing.at(time, [=](SpiPins& pins) { pins.master.*pin = level; });
    };
    Time now = us;
    for (int frame = 0; frame < 2; ++frame, now += gap) {
      set(now, &SpiLines::cs, false);
      Time active = now + lead;
      for (int bit = 0; bit < 8; ++bit, active += period) {
        const Time leading = active - (second_edge ? first_half : 0);
        set(leading, &SpiLines::sclk, !idle);
        set(leading + first_half, &SpiLines::sclk, idle);
        if (bit == 7) continue;
        set(active + hold, &SpiLines::mosi, bit % 2 == 0);
        // SPI_MISO passes through the wrong level and comes back, or changes just once.
        const Time shifting = second_edge ? leading : leading + first_half;
        drawing.set(shifting + miso_invalid, &SpiPins::miso, false);
        if (miso_valid != 0) drawing.set(shifting + miso_valid, &SpiPins::miso, true);
      }
      now = active - period + lag;
      set(now, &SpiLines::cs, true);
    }
    return drawing.play(SpiChecker(SpiMode::of(mode)));
  }
};

struct ResetTimes {
  Time after_pwrdwn = 6 * ms, pulse = 6 * ms, wait = 6 * ms;
  int address = 0x20;

  Outcome play() const {
    Drawing<ResetLevels> drawing({false, false, {}});
    drawing.set(ms, &ResetLevels::pwrdwn, true);
    drawing.set(ms + after_pwrdwn, &ResetLevels::reset, true);
    drawing.set(20 * ms, &ResetLevels::reset, false);
    drawing.set(20 * ms + pulse, &ResetLevels::reset, true);
    I2cTimes().draw(20 * ms + pulse + wait, address << 1,
                    [&](Time time, bool I2cLines::*pin, bool level) {
                      drawing.at(time, [=](ResetLevels& levels) { levels.i2c.*pin = level; });
                    });
    return drawing.play(ResetChecker(0x20));
  }
};

}  // namespace

TEST_CASE("checkers: each I2C row passes at its limit and trips a picosecond beyond") {
  using T = I2cTimes;
  const auto period = [](T& times, Time value) {
    times.low = 1500 * ns;
    times.high = value - times.low;
  };
  check_limits<T>("I2C-TIMING", {},
                  {{"1/fSCLK", 2500 * ns, -1, period},
                   {"t1", 600 * ns, -1, member(&T::high)},
                   {"t2", 1300 * ns, -1, member(&T::low)},
                   {"t3", 600 * ns, -1, member(&T::start_hold)},
                   {"t4", 600 * ns, -1, member(&T::start_setup)},
                   {"t5", 100 * ns, -1, member(&T::setup)},
                   {"t6", 300 * ns, 1, member(&T::rise)},
                   {"t7", 300 * ns, 1, member(&T::fall)},
                   {"t8", 600 * ns, -1, member(&T::stop_setup)},
                   {"tBUF", 1300 * ns, -1, member(&T::bus_free)}});
}

TEST_CASE("checkers: I2C data may change as SCLK falls, but not as it rises") {
  I2cTimes times;
  times.data_first = GENERATE(false, true);
  for (const Time setup : {times.low, Time{0}}) {
    times.setup = setup;
    const Names expected = setup == 0 ? Names{"I2C-TIMING:t5"} : Names{};
    CHECK(times.play().raised == expected);

    // The chip's own checker is told of each pin on its own.
    Schedule<std::pair<bool I2cLines::*, bool>> changes;
    times.draw(us, 0xA5, [&](Time time, bool I2cLines::*pin, bool level) {
      changes.push(time, {pin, level});
    });
    I2cTimingChecker checker;
    Outbox<Finding> findings;
    for (I2cLines lines; !changes.empty();) {
      const auto [time, change] = changes.pop();
      lines.*change.first = change.second;
      checker.sense(time, lines, findings);
    }
    Names raised;
    findings.drain(
        [&](const Finding& finding) { raised.insert(finding.id + ":" + finding.subject); });
    CHECK(raised == expected);
  }
}

TEST_CASE("checkers: each SPI row passes at its limit and trips a picosecond beyond") {
  using T = SpiTimes;
  const T easy{GENERATE(0, 1, 2, 3)};
  CAPTURE(easy.mode);
  const bool on_rise = easy.mode == 0 || easy.mode == 3;
  const char* hold = on_rise ? "t14" : "t18";
  const char* invalid = on_rise ? "t15" : "t19";
  const char* valid = on_rise ? "t16" : "t20";
  const Time delay = on_rise ? 50 * ns : 35 * ns;
  std::vector<Limit<T>> limits{{"1/fSPI_SCLK", 100 * ns, -1, member(&T::period)},
                               {"t11", 50 * ns, -1, member(&T::gap)},
                               {"t12", 90 * ns, -1, member(&T::high)},
                               {"t12", 110 * ns, 1, member(&T::high)},
                               {hold, 35 * ns, -1, member(&T::hold)},
                               {valid, delay, 1, member(&T::miso_valid)}};
  // In the other phase, half a cycle already meets the row.
  limits.push_back(easy.mode % 2 == 0 ? Limit<T>{"t9", 35 * ns, -1, member(&T::lead)}
                                      : Limit<T>{"t10", 35 * ns, -1, member(&T::lag)});
  const auto one_change = [](T& times, Time value) {
    times.miso_invalid = value;
    times.miso_valid = 0;
  };
  limits.push_back({invalid, delay, 1, one_change, {valid}});
  check_limits("SPI-TIMING", easy, limits);

  // The setup time's limit is 0, so data that come later break the hold time.
  T times = easy;
  times.hold = times.period;
  const Outcome at_edge = times.play();
  CHECK(at_edge.raised == Names{});
  CHECK(at_edge.margins.find("SPI-TIMING", on_rise ? "t13" : "t17")->worst == 0);
  times.hold += 1;
  CHECK(times.play().raised == Names{std::string("SPI-TIMING:") + hold});
}

TEST_CASE("checkers: each wait of the power-up passes at 5 ms and trips a picosecond under") {
  using T = ResetTimes;
  check_limits<T>("RESET-PULSE-SHORT", {}, {{"RESET", 5 * ms, -1, member(&T::pulse)}});
  check_limits<T>("POWER-UP-ORDER", {}, {{"PWRDWN-RESET", 5 * ms, -1, member(&T::after_pwrdwn)}});
  check_limits<T>("I2C-TOO-EARLY", {}, {{"RESET-I2C", 5 * ms, -1, member(&T::wait)}});

  T other_device;
  other_device.wait = us;
  other_device.address = 0x21;
  CHECK(other_device.play().raised == Names{});
}

TEST_CASE("margins: the worst is kept with its time, and every violation is counted") {
  const TimingRow row{"t5", "setup", TimingValue{100 * ns}, {}, {}};
  TimingJudge judge(rules::i2c_timing);
  Outbox<Finding> findings;
  judge.check(row, 1, {150 * ns}, findings);
  judge.check(row, 2, {40 * ns}, findings);
  for (Time time = us; time <= 3 * ms; time += us) judge.check(row, time, {90 * ns}, findings);
  judge.check(row, 5 * ms, {90 * ns}, findings);

  std::vector<Finding> told = findings.take_all();
  CHECK(told.size() < 25);
  FindingLog log;
  for (const Finding& finding : told) log.add(finding);
  CHECK(log.all().at(0).count == 3002);
  CHECK(told[0].message == "t5 (setup) was 40.00 ns, 60.00 ns under the minimum of 100.00 ns");

  RulePolicy().waive("I2C-TIMING:t4").apply(told[0]);
  CHECK(told[0].severity == Severity::warning);
  RulePolicy().waive("I2C-TIMING:t5").apply(told[0]);
  CHECK(told[0].severity == Severity::note);

  MarginLog margins;
  margins.add({"I2C-TIMING", "t10"});
  margins.add({"I2C-TIMING", "t5", Unit::picoseconds, 7, 0, 107.0 * ns, 200.0 * ns});
  judge.add_margins(margins);
  REQUIRE(margins.all().size() == 2);
  const Margin& margin = margins.all()[0];
  CHECK(std::tuple(margin.worst, margin.time, margin.least, margin.most) ==
        std::tuple(-60.0 * ns, 2, 40.0 * ns, 200.0 * ns));
  CHECK(std::tuple(margin.count, margin.violations) == std::tuple(3004U, 3002U));
  CHECK_THAT(to_string(margins), Catch::Contains("I2C-TIMING:t5") && Catch::Contains("-60.00 ns"));
}
