// A whole chip is powered up, reset and addressed on its pins.

#include <algorithm>
#include <cmath>
#include <utility>

#include "advsim/models/adv728x/chip.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/adv7480/chip.hpp"
#include "advsim/models/common/power/monitor.hpp"
#include "advsim/models/core/timing_tables.hpp"
#include "advsim/models/protocols/i2c/slave.hpp"
#include "advsim/stimuli/host/i2c/master.hpp"
#include "advsim/testbenches/conformance/timing_benches.hpp"
#include "advsim/testbenches/monitors/checkers/i2c.hpp"
#include "advsim/testbenches/monitors/checkers/reset.hpp"

namespace advsim::conformance {

namespace {

double in_range(double low, double typical, double high, SeededCorner corner, int stream) {
  if (corner.is_random()) {
    return low + (high - low) * static_cast<double>(corner.draw(0, 1000, 0, stream)) / 1000;
  }
  if (corner.corner == Corner::typ) return typical;
  return corner.corner == Corner::min ? low : high;
}

void set_pwrdwn(Adv728x& chip, Time now, bool level) { chip.at(now).set_pwrdwn(now, level); }
void set_pwrdwn(Adv7480& /*chip*/, Time /*now*/, bool /*level*/) {}

/// t1 and t2 cannot both be at their limits within the period's.
I2cTiming master_timing(SeededCorner corner, bool short_high) {
  namespace rows = timing::i2c;
  I2cTiming master;
  int stream = 0;
  const auto drawn = [&](const TimingRow& row) { return stimulus(row, corner, ++stream); };
  const Time period = drawn(rows::period);
  master.high = drawn(rows::t1);
  master.low = drawn(rows::t2);
  Time& other = short_high ? master.low : master.high;
  other += std::max<Time>(0, period - master.period());
  master.start_hold = drawn(rows::t3);
  master.start_setup = drawn(rows::t4);
  master.data_hold = master.low - drawn(rows::t5);
  master.stop_setup = drawn(rows::t8);
  return master;
}

template <class Chip>
class HostBench {
 public:
  HostBench(Part part, Chip chip, SeededCorner corner)
      : chip_(std::move(chip)),
        corner_(corner),
        power_(part),
        i2c_({corner.at(timing::i2c::t6, 0, 1), corner.at(timing::i2c::t7, 0, 2)}) {}

  /// `address` is that of a register that holds any byte.
  void run(std::uint8_t device, std::uint8_t address, MarginLog& log) {
    power_up();
    set_reset(false);
    now_ += stimulus(timing::reset::pulse, corner_, 0);
    set_reset(true);
    const Time ready = now_ + stimulus(timing::reset::before_i2c, corner_, 0);
    clock_crystal();
    now_ = ready;

    bool works = true;
    for (const std::uint8_t byte : {std::uint8_t{0x5A}, std::uint8_t{0xA5}}) {
      const I2cTiming timing = master_timing(corner_, byte == 0x5A);
      transfer(timing, {I2cMessage::write(device, {address, byte})});
      const I2cTransfer read{I2cMessage::write(device, {address}), I2cMessage::read(device, 1)};
      works = transfer(timing, read).read == I2cBytes{byte} && works;
    }
    i2c_.advance_to(never);
    chip_.advance_to(now_);
    MarginLog margins;
    power_.add_margins(margins);
    reset_.add_margins(margins);
    i2c_.add_margins(margins);
    add_trial(log, margins, works && chip_.findings.empty() && slave_.findings.empty());
  }

 private:
  void set_reset(bool level) {
    chip_.at(now_).set_reset(now_, level);
    power_.set_reset(now_, level);
    levels_.reset = level;
    reset_.put({now_, levels_});
  }

  void power_up() {
    const Part part = power_.part();
    levels_.pwrdwn = !is_adv728x(part);
    set_pwrdwn(chip_, now_, false);
    set_reset(false);
    const auto for_rails = [&](auto volts) {
      for (const Rail rail : all_rails) {
        if (const auto limits = limits_of(part, rail))
          power_.set_supply(now_, rail, volts(rail, *limits));
      }
    };
    const auto level = [&](Rail rail, const RailLimits& limits) {
      return in_range(limits.min, limits.nominal, limits.max, corner_, static_cast<int>(rail));
    };
    for_rails([](Rail, const RailLimits&) { return 0.0; });
    now_ += microseconds(100);
    for_rails([&](Rail rail, const RailLimits& limits) {
      return is_higher_rated(rail) ? level(rail, limits) : 0.0;
    });
    now_ += microseconds(100);
    for_rails(level);
    set_pwrdwn(chip_, now_, true);
    levels_.pwrdwn = true;
    reset_.put({now_, levels_});
    now_ += stimulus(timing::reset::after_supplies, corner_, 1);
    set_reset(true);
    now_ += microseconds(1);
  }

  void clock_crystal() {
    constexpr double limit = CrystalChecker::limit_ppm;
    const double hertz = crystal.hertz() * (1 + in_range(-limit, 0, limit, corner_, 0) / 1e6);
    for (int tick = 0; tick < 4 * CrystalChecker::window; ++tick) {
      power_.set_crystal(now_ + std::llround(tick * 0.5e12 / hertz), tick % 2 == 1);
    }
  }

  I2cResult transfer(const I2cTiming& timing, const I2cTransfer& messages) {
    I2cMaster master(Level::pins, timing);
    const auto wires = [&] {
      return I2cLines{master.drive().sclk, master.drive().sdata && !slave_.pulls_sdata()};
    };
    i2c_.put({0, levels_.i2c});
    master.begin(now_, messages);
    while (master.busy()) {
      now_ = std::min(master.next_event(), slave_.next_event());
      master.advance_to(now_);
      slave_.advance_to(now_, chip_.at(now_));
      while (levels_.i2c != wires()) {
        levels_.i2c = wires();
        master.sense(now_, levels_.i2c);
        slave_.sense(now_, levels_.i2c, chip_.at(now_));
        i2c_.put({now_, levels_.i2c});
        reset_.put({now_, levels_});
      }
    }
    return master.result();
  }

  Chip chip_;
  SeededCorner corner_;
  I2cSlave slave_;
  PowerMonitor power_;
  ResetChecker reset_;
  I2cChecker i2c_;
  ResetLevels levels_;
  Time now_ = 0;
};

}  // namespace

void measure_host_pins(Part part, SeededCorner corner, MarginLog& log) {
  if (is_adv728x(part)) {
    HostBench(part, Adv728x(part), corner)
        .run(adv728x::main_device(false), adv728x::user::CON.address(), log);
  } else {
    HostBench(part, Adv7480(), corner)
        .run(adv7480::io_device(false), adv7480::io::CP_VID_STD.address(), log);
  }
}

}  // namespace advsim::conformance
