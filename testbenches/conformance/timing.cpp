#include "advsim/testbenches/conformance/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "advsim/models/common/power/findings.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/models/protocols/spi/timing.hpp"
#include "advsim/testbenches/conformance/timing_benches.hpp"
#include "advsim/testbenches/monitors/checkers/dphy.hpp"
#include "advsim/testbenches/monitors/checkers/i2c.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"
#include "advsim/testbenches/monitors/checkers/reset.hpp"
#include "advsim/testbenches/monitors/checkers/spi.hpp"

namespace advsim::conformance {

namespace {

std::string spell_cell(const TimingValue& cell) {
  const int percent = cell.percent_of_period;
  if (percent % 100 != 0) return fmt::format("{} %", percent);
  if (cell.fixed >= milliseconds(1)) return fmt::format("{:g} ms", to_seconds(cell.fixed) * 1e3);
  const std::string fixed = fmt::format("{:g} ns", to_seconds(cell.fixed) * 1e9);
  return percent == 0 ? fixed : fmt::format("{} + {} UI", fixed, percent / 100);
}

std::string spell_limits(const TimingRow& row) {
  if (row.min && row.max) return spell_cell(*row.min) + " to " + spell_cell(*row.max);
  return row.min ? spell_cell(*row.min) + " min"
                 : spell_cell(row.max.value_or(TimingValue{})) + " max";
}

class TimingLister {
 public:
  TimingLister(Part part, const CornerMargins& margins)
      : part_(part), analog_(is_adv728x(part)), margins_(margins) {}

  std::vector<TimingLine> list() {
    list_supplies();
    list_host();
    if (part_info(part_).has_csi2) {
      list_lanes();
      list_lane_levels();
    } else {
      using namespace timing::pixel_port;
      for (const TimingRow* row : {&t16, &t17, &t18, &t19}) add(6, rules::pixel_out_timing, *row);
    }
    if (!analog_) list_adv7480_ports();
    return std::move(lines_);
  }

 private:
  TimingLine& add(int table, const Rule& rule, std::string_view symbol, std::string parameter,
                  std::string data_sheet) {
    TimingLine line{table, std::string(symbol), std::move(parameter), std::move(data_sheet)};
    line.verdict = Verdict::pass;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Margin* margin = margins_[i].find(rule.id, symbol);
      if (margin != nullptr) line.margins[i] = *margin;
      if (margin == nullptr || margin->violations != 0) line.verdict = Verdict::fail;
    }
    return lines_.emplace_back(std::move(line));
  }

  void add(int table, const Rule& rule, const TimingRow& row, std::string_view name = {}) {
    add(table, rule, row.symbol, std::string(name.empty() ? row.name : name), spell_limits(row));
  }

  void omit(std::string parameter, std::string data_sheet, const char* why) {
    lines_.push_back({analog_ ? 5 : 2, "", std::move(parameter), std::move(data_sheet), {}, why});
  }

  void list_supplies() {
    for (const Rail rail : all_rails) {
      if (const std::optional<RailLimits> limits = limits_of(part_, rail)) {
        add(1, rules::supply_range, to_string(rail), "supply",
            fmt::format("{:g} to {:g} V", limits->min, limits->max));
      }
    }
    add(0, rules::power_up_order, timing::reset::after_supplies);
    if (analog_) add(0, rules::power_up_order, timing::reset::after_pwrdwn);
    add(0, rules::i2c_too_early, timing::reset::before_i2c);
  }

  void list_host() {
    using namespace timing::i2c;
    const int table = analog_ ? 4 : 3;
    add(table, rules::crystal_frequency, "fXTAL", "crystal frequency and stability",
        "28.63636 MHz, 50 ppm");
    for (const TimingRow* row : {&period, &t1, &t2, &t3, &t4, &t5})
      add(table, rules::i2c_timing, *row);
    add(table, rules::i2c_timing, t6, "SCLK and SDATA rise times (a parameter)");
    add(table, rules::i2c_timing, t7, "SCLK and SDATA fall times (a parameter)");
    add(table, rules::i2c_timing, t8);
    add(table, rules::reset_pulse_short, timing::reset::pulse);
  }

  /// The ADV728x's unit intervals are typical figures: the margin is to 1 % either side of one.
  void add_typical_interval(const char* parameter, double typical, double Margin::*measured) {
    TimingLine& line = add(5, rules::dphy_lane_timing, "UI", parameter,
                           fmt::format("{:g} ns typ, to 1 %", typical / 1000));
    for (std::optional<Margin>& margin : line.margins) {
      if (!margin) continue;
      margin->worst = typical / 100 - std::abs((*margin).*measured - typical);
      if (margin->worst < 0) line.verdict = Verdict::fail;
    }
  }

  void list_lanes() {
    using namespace timing::dphy;
    const Rule& rule = rules::dphy_lane_timing;
    if (analog_) {
      add_typical_interval("unit interval, interlaced", 4630, &Margin::most);
      if (part_info(part_).has_i2p) {
        add_typical_interval("unit interval, progressive", 2310, &Margin::least);
      }
    } else {
      add(2, rule, ui);
    }
    add(analog_ ? 5 : 2, rule, skew);
    // The ADV7480's data sheet leaves these to D-PHY.
    const int table = analog_ ? 5 : 0;
    for (const TimingRow* row : {&t9, &t10, &t11, &t12}) add(table, rule, *row);
    add(table, rule, t13, "rise time after a burst (a parameter, to 12 ns)");
    for (const TimingRow* row :
         {&t14, &t15, &clk_lpx, &clk_prepare, &clk_zero, &lp_end_pulse, &lp_pulse, &lp_period}) {
      add(table, rule, *row);
    }
    for (const TimingRow* row : {&clk_post, &clk_trail, &wakeup}) add(0, rule, *row);
  }

  void list_lane_levels() {
    constexpr const char* swing = "two-state wires have no voltage";
    constexpr const char* slew = "two-state edges take no time";
    for (const std::string lane : {"data lane ", "clock lane "}) {
      omit(lane + "LP high level", "1.1 to 1.3 V", swing);
      omit(lane + "LP low level", "-50 to 50 mV", swing);
      omit(lane + "HS differential swing", "140 to 270 mV", swing);
      omit(lane + "HS differential mismatch", "10 mV max", swing);
      omit(lane + "HS single-ended high level", "360 mV max", swing);
      omit(lane + "HS common mode", "150 to 250 mV", swing);
      if (!analog_) continue;
      omit(lane + "HS common-mode mismatch", "5 mV max", swing);
      omit(lane + "HS common mode, 50 to 450 MHz", "25 mV max", swing);
      omit(lane + "HS common mode, over 450 MHz", "15 mV max", swing);
      omit(lane + "HS rise and fall times", "0.15 ns to 0.3 UI", slew);
      omit(lane + "LP rise and fall times", "25 ns max", slew);
      omit(lane + "LP slew rate, whole edges", "150 mV/ns max", slew);
      omit(lane + "LP slew rate, mid-swing", "30 mV/ns min", slew);
      omit(lane + "LP slew rate, rising over 700 mV", "over 0 mV/ns", slew);
    }
    if (analog_) omit("data lane LP rise time, 30 to 85 %", "35 ns max", slew);
  }

  void list_adv7480_ports() {
    {
      using namespace timing::spi;
      for (const TimingRow* row :
           {&period, &t9, &t10, &t11, &t12, &t13, &t14, &t15, &t16, &t17, &t18, &t19, &t20}) {
        add(3, rules::spi_timing, *row);
      }
    }
    using namespace timing::adv7480_pixel;
    add(3, rules::pixel_in_timing, timing::llc_period, "input LLC period");
    add(3, rules::pixel_in_timing, t21, "input LLC high or low");
    for (const TimingRow* row : {&t22, &t23, &t24, &t25}) add(3, rules::pixel_in_timing, *row);
    add(3, rules::pixel_out_timing, timing::llc_period, "output LLC period");
    add(3, rules::pixel_out_timing, t26, "output LLC high or low");
    for (const TimingRow* row : {&t36, &t37, &t27, &t28, &t29, &t30}) {
      add(3, rules::pixel_out_timing, *row);
    }
    using namespace timing::i2s;
    add(3, rules::i2s_timing, sclk_period);
    add(3, rules::i2s_timing, mclk_period);
    add(3, rules::i2s_timing, t31, "I2S_SCLK high or low");
    for (const TimingRow* row : {&t32, &t33, &t34, &t35}) add(3, rules::i2s_timing, *row);
  }

  Part part_;
  bool analog_;
  const CornerMargins& margins_;
  std::vector<TimingLine> lines_;
};

}  // namespace

std::vector<TimingLine> list_timing(Part part, const CornerMargins& margins) {
  return TimingLister(part, margins).list();
}

std::vector<TimingLine> measure_timing(Part part) {
  CornerMargins margins;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    measure_host_pins(part, corners[i], margins[i]);
    if (is_adv728x(part)) {
      measure_adv728x_outputs(part, corners[i], margins[i]);
    } else {
      measure_adv7480_outputs(corners[i], margins[i]);
      measure_spi_pins(corners[i], margins[i]);
      measure_pixel_input_pins(corners[i], margins[i]);
    }
  }
  return list_timing(part, margins);
}

int count(const std::vector<TimingLine>& lines, Verdict verdict) {
  return static_cast<int>(
      std::count_if(lines.begin(), lines.end(),
                    [verdict](const TimingLine& line) { return line.verdict == verdict; }));
}

std::string format_timing(const std::vector<TimingLine>& lines) {
  constexpr const char* layout = "{:<7}{:<15}{:<51}{:<30}{:>44}  {}\n";
  constexpr const char* cells = "{:>11}{:>11}{:>11}{:>11}";
  std::string text = fmt::format(layout, "Table", "Symbol", "Parameter", "Data sheet",
                                 fmt::format(cells, "min", "typ", "max", "random"), "Verdict");
  for (const TimingLine& line : lines) {
    const auto cell = [&line](std::size_t corner) {
      const std::optional<Margin>& margin = line.margins[corner];
      return margin ? format_quantity(margin->worst, margin->unit) : "none";
    };
    const bool modelled = line.verdict != Verdict::not_modelled;
    const char* verdict = line.verdict == Verdict::pass ? "pass" : "FAIL";
    text += fmt::format(
        layout, line.table == 0 ? "-" : std::to_string(line.table), line.symbol, line.parameter,
        line.data_sheet,
        modelled ? fmt::format(cells, cell(0), cell(1), cell(2), cell(3)) : line.why_not,
        modelled ? verdict : "not modelled");
  }
  return text + fmt::format("\n{} timing rows pass, {} fail, {} are not modelled.\n",
                            count(lines, Verdict::pass), count(lines, Verdict::fail),
                            count(lines, Verdict::not_modelled));
}

}  // namespace advsim::conformance
