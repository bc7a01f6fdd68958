#include <catch2/catch.hpp>
#include <cmath>
#include <set>
#include <string>

#include "advsim/models/adv728x/view.hpp"
#include "advsim/models/adv7480/view.hpp"
#include "advsim/models/common/power/monitor.hpp"
#include "advsim/models/core/input_error.hpp"

using namespace advsim;

namespace {

using Names = std::set<std::string>;
constexpr Time ms = milliseconds(1);

/// The power-up of the data sheets, a step a millisecond.
struct Supplies {
  PowerMonitor monitor;
  Time now = 0;

  explicit Supplies(Part part) : monitor(part) {
    monitor.set_reset(0, false);
    set(true, 0);
    set(false, 0);
  }
  void set(bool higher, double volts) {
    for (const Rail rail : all_rails) {
      if (limits_of(monitor.part(), rail) && is_higher_rated(rail) == higher) {
        monitor.set_supply(now, rail, volts);
      }
    }
  }
  Supplies& step(Rail rail, double volts) {
    monitor.set_supply(now += ms, rail, volts);
    return *this;
  }
  Supplies& step(bool higher, double volts) {
    now += ms;
    set(higher, volts);
    return *this;
  }
  Supplies& reset(bool level, Time after = 5 * ms) {
    monitor.set_reset(now += after, level);
    return *this;
  }
  Supplies& up() { return step(true, 3.3).step(false, 1.8); }

  Names raised(Time after = 20 * ms) {
    monitor.advance_to(now += after);
    Names names;
    monitor.findings.drain([&](const Finding& f) { names.insert(f.id + ":" + f.subject); });
    return names;
  }
};

Names raised_by_clock(double ppm, bool reset = true) {
  PowerMonitor monitor(Part::adv7281);
  monitor.set_reset(0, reset);
  const double half_period = 0.5e12 / (28.63636e6 * (1 + ppm / 1e6));
  for (int edge = 0; edge < 5000; ++edge) {
    monitor.set_crystal(std::llround(edge * half_period), edge % 2 == 1);
  }
  Names names;
  monitor.findings.drain([&](const Finding& f) { names.insert(f.id + ":" + f.subject); });
  return names;
}

}  // namespace

TEST_CASE("power: each supply passes at its limits and trips a millivolt beyond") {
  struct Range {
    Part part;
    std::vector<Rail> rails;
    double low, high;
  };
  std::vector<Range> ranges{
      {Part::adv7480, {Rail::DVDDIO, Rail::TVDD}, 3.14, 3.46},
      {Part::adv7480, {Rail::DVDD, Rail::PVDD, Rail::AVDD, Rail::MVDD, Rail::CVDD}, 1.71, 1.89}};
  for (const Part part : {Part::adv7281, Part::adv7282a}) {
    ranges.push_back({part, {Rail::DVDDIO}, 1.62, 3.63});
    ranges.push_back({part, {Rail::DVDD, Rail::PVDD, Rail::AVDD}, 1.71, 1.89});
  }
  for (const Part part : {Part::adv7281_m, Part::adv7281_ma, Part::adv7282a_m}) {
    ranges.push_back({part, {Rail::DVDDIO}, 2.97, 3.63});
    ranges.push_back({part, {Rail::DVDD, Rail::PVDD, Rail::AVDD, Rail::MVDD}, 1.71, 1.89});
  }
  for (const Range& range : ranges) {
    for (const Rail rail : range.rails) {
      const std::string name(to_string(rail));
      CAPTURE(name_of(range.part), name);
      const auto at = [&](double volts) {
        PowerMonitor monitor(range.part);
        monitor.set_supply(0, rail, volts);
        monitor.advance_to(1);
        MarginLog log;
        monitor.add_margins(log);
        const bool raised = !monitor.findings.empty();
        if (raised) CHECK(monitor.findings.take_all().at(0).id == "SUPPLY-RANGE");
        return std::pair(raised, log.find("SUPPLY-RANGE", name)->worst);
      };
      CHECK(at(range.low) == std::pair(false, 0.0));
      CHECK(at(range.high) == std::pair(false, 0.0));
      CHECK(at(range.low - 0.001) == std::pair(true, -0.001));
      CHECK(at(range.high + 0.001) == std::pair(true, -0.001));
    }
  }
}

TEST_CASE("power: RESET must stay low for 5 ms after the supplies are up") {
  const Part part = GENERATE(Part::adv7282a_m, Part::adv7480);
  const Names early{"POWER-UP-ORDER:SUPPLY-RESET"};
  CHECK(Supplies(part).up().reset(true).raised() == Names{});
  CHECK(Supplies(part).up().reset(true, 5 * ms - 1).raised() == early);
  CHECK(Supplies(part).reset(true).up().raised() == early);
}

TEST_CASE("power: a dip is a finding, but a power-down or a dip under reset is not") {
  Supplies on(Part::adv7281);
  on.up().reset(true);
  const Names dip{"SUPPLY-RANGE:PVDD"};
  CHECK(Supplies(on).step(Rail::PVDD, 1.6).step(Rail::PVDD, 1.8).raised() == dip);
  CHECK(Supplies(on).step(Rail::PVDD, 1.6).raised(9 * ms) == Names{});
  CHECK(Supplies(on).step(Rail::PVDD, 1.6).raised(11 * ms) == dip);
  CHECK(Supplies(on).step(false, 1.2).step(false, 0.5).step(false, 0).step(true, 0).raised() ==
        Names{});
  CHECK(Supplies(on)
            .step(Rail::PVDD, 1.6)
            .reset(false, ms)
            .step(Rail::PVDD, 1.8)
            .reset(true)
            .raised() == Names{});
}

TEST_CASE("power: the supplies' order passes at its limits and trips a millivolt beyond") {
  const auto has = [](const Names& names, const char* name) { return names.count(name) == 1; };
  // An ADV728x's may rise together, if DVDDIO stays on top.
  CHECK(Supplies(Part::adv7281_m).step(true, 1).step(false, 1).raised() == Names{});
  CHECK(has(Supplies(Part::adv7281_m).step(true, 1).step(false, 1.001).raised(),
            "SUPPLY-ORDER:DVDDIO-AVDD"));
  CHECK(Supplies(Part::adv7281).step(true, 1.62).step(false, 1.89).raised() == Names{});

  // An ADV7480's 3.3 V come first, and together.
  CHECK(Supplies(Part::adv7480).step(true, 3.14).step(false, 1).raised() == Names{});
  CHECK(has(Supplies(Part::adv7480).step(true, 3.139).step(false, 1).raised(),
            "SUPPLY-ORDER:TVDD-CVDD"));
  CHECK(Supplies(Part::adv7480).step(Rail::DVDDIO, 3.3).raised() ==
        Names{"SUPPLY-ORDER:TVDD-DVDDIO"});
  CHECK(Supplies(Part::adv7480).up().step(true, 1.8).raised() == Names{});
  CHECK(has(Supplies(Part::adv7480).up().step(true, 1.799).raised(), "SUPPLY-ORDER:DVDDIO-DVDD"));
}

TEST_CASE("power: the absolute maximum ratings pass at their limits and trip beyond") {
  const auto with = [](Part part, Rail rail, double volts) {
    Names names = Supplies(part).up().step(rail, volts).raised();
    names.erase("SUPPLY-RANGE:" + std::string(to_string(rail)));
    return names;
  };
  CHECK(with(Part::adv7281, Rail::AVDD, 2.2) == Names{});
  CHECK(with(Part::adv7281, Rail::AVDD, 2.201) == Names{"SUPPLY-RATING:AVDD"});
  CHECK(with(Part::adv7480, Rail::TVDD, 4) == Names{});
  CHECK(with(Part::adv7480, Rail::TVDD, 4.001) == Names{"SUPPLY-RATING:TVDD"});
  CHECK(with(Part::adv7281, Rail::PVDD, 0.9) == Names{});
  CHECK(with(Part::adv7281, Rail::PVDD, 0.899) == Names{"SUPPLY-RATING:PVDD-DVDD"});
  CHECK(with(Part::adv7480, Rail::CVDD, 1.5) == Names{});
  CHECK(with(Part::adv7480, Rail::CVDD, 1.499) == Names{"SUPPLY-RATING:CVDD-DVDD"});
}

TEST_CASE("power: the crystal passes at 50 ppm and trips beyond, or if it stops") {
  const double sign = GENERATE(-1, 1);
  CHECK(raised_by_clock(sign * 50) == Names{});
  CHECK(raised_by_clock(sign * 50.1) == Names{"CRYSTAL-FREQUENCY:fXTAL"});
  CHECK(raised_by_clock(sign * 500, false) == Names{});

  Supplies dead(Part::adv7281);
  dead.monitor.set_crystal(0, false);
  CHECK(dead.up().raised() == Names{});
  CHECK(dead.reset(true).raised() == Names{"CRYSTAL-FREQUENCY:stopped"});
}

TEST_CASE("power: untouched, it has nothing to do, and a wrong pin or voltage is refused") {
  PowerMonitor monitor(Part::adv7281);
  CHECK(monitor.next_event() == never);
  CHECK_THROWS_WITH(monitor.set_supply(0, Rail::MVDD, 1.8), "the adv7281 has no MVDD");
  CHECK_THROWS_AS(monitor.set_supply(0, Rail::DVDD, std::nan("")), InputError);
}

TEST_CASE("power: an ADV728x's draw follows its input format and its power-down bits") {
  PowerMonitor monitor(Part::adv7282a_m);
  CHECK(monitor.draw({}).watts == Approx(1e-3).epsilon(0.1));  // Table 1's own total.

  CoreSettings settings;
  settings.powered = true;
  const auto draw_with = [&](int insel) {
    settings.registers.set(adv728x::user::INSEL, insel);
    return monitor.draw(power_state(monitor.part(), settings), {85});
  };
  CHECK(draw_with(0x00).amperes[Rail::MVDD] == Approx(4.5e-6));
  settings.registers.set(adv728x::csi::CSITX_PWRDN, 0);
  CHECK(draw_with(0x0E).amperes[Rail::AVDD] == Approx(0.069));
  CHECK(draw_with(0x08).amperes[Rail::AVDD] == Approx(0.060));
  CHECK(draw_with(0x0C).amperes[Rail::AVDD] == Approx(0.075));
  const double watts = 3.3 * 0.0015 + 1.8 * (0.012 + 0.014 + 0.047 + 0.070);
  CHECK(draw_with(0x00).watts == Approx(watts));
  CHECK(draw_with(0x00).junction.value() == Approx(85 + 39.6 * watts));

  monitor.set_supply(0, Rail::AVDD, 0);
  CHECK(draw_with(0x00).watts == Approx(watts - 1.8 * 0.047));

  const PowerDraw plain = power_draw(Part::adv7281, {PowerMode::cvbs});
  CHECK(plain.watts == Approx(3.3 * 0.005 + 1.8 * (0.012 + 0.047 + 0.060)));
  CHECK(plain.junction.value() == Approx(25 + 32.5 * plain.watts));
  CHECK(plain.junction_limit == 140);
}

TEST_CASE("power: an ADV7480's draw follows its input, and its junction needs a thermal figure") {
  PowerMonitor monitor(Part::adv7480);
  Adv7480Settings settings;
  bool mhl = false;
  const auto draw = [&](const Thermal& thermal = {}) {
    return monitor.draw(power_state(settings, mhl), thermal);
  };
  CHECK(draw().mode == PowerMode::power_down);
  settings.core_powered = true;
  settings.registers.set(adv7480::txa::CSITX_PWRDN, 0);
  CHECK(draw().amperes[Rail::DVDD] == Approx(0.0325));

  settings.receiver_powered = true;
  const double watts =
      3.3 * (0.035 + 0.0036) - 0.110 + 1.8 * (0.0681 + 0.0639 + 0.0292 + 0.0457 + 0.0001);
  CHECK(draw().watts == Approx(watts));
  CHECK_FALSE(draw().junction);
  CHECK(draw({25, 30}).junction.value() == Approx(25 + 30 * watts));
  CHECK(draw({25, 30, 60}).junction.value() == Approx(60 + 0.81 * watts));

  mhl = true;
  CHECK(to_string(draw().mode) == "MHL");
  CHECK(draw().amperes[Rail::DVDD] == Approx(0.0935));
}
