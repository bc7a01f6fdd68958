#include "advsim/testbenches/conformance/row.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace advsim::conformance {

namespace {

std::string figure(Measurement value) {
  return value ? fmt::format("{:.{}g}", *value, *value <= -1000 || *value >= 1000 ? 5 : 3) : "none";
}

Row judged(int table, std::string parameter, double typical, const std::string& unit,
           Measurement measured, bool passes) {
  return {table, std::move(parameter), fmt::format("{:g} {} typ", typical, unit),
          measured ? figure(measured) + " " + unit : "none",
          passes ? Verdict::pass : Verdict::fail};
}

}  // namespace

Row typical_at_most(int table, std::string parameter, double typical, const std::string& unit,
                    Measurement measured) {
  return judged(table, std::move(parameter), typical, unit, measured,
                measured && *measured <= 2 * typical);
}

Row typical_decibels(int table, std::string parameter, double typical, Measurement measured) {
  return judged(table, std::move(parameter), typical, "dB", measured,
                measured && *measured >= typical - 2);
}

Row typical_near(int table, std::string parameter, double typical, const std::string& unit,
                 Measurement measured) {
  return judged(table, std::move(parameter), typical, unit, measured,
                measured && *measured >= typical / 2 && *measured <= 2 * typical);
}

Row covers(int table, std::string parameter, double low, double high, const std::string& unit,
           Measurement lowest, Measurement highest) {
  const bool passes = lowest && highest && *lowest <= low && *highest >= high;
  return {table, std::move(parameter), fmt::format("{:g} to {:g} {}", low, high, unit),
          fmt::format("{} to {} {}", figure(lowest), figure(highest), unit),
          passes ? Verdict::pass : Verdict::fail};
}

Row not_modelled(int table, std::string parameter, std::string data_sheet, std::string why) {
  return {table, std::move(parameter), std::move(data_sheet), std::move(why),
          Verdict::not_modelled};
}

int count(const std::vector<Row>& rows, Verdict verdict) {
  return static_cast<int>(std::count_if(
      rows.begin(), rows.end(), [verdict](const Row& row) { return row.verdict == verdict; }));
}

std::string format_rows(const std::vector<Row>& rows) {
  const auto line = [](const auto& table, const auto& parameter, const auto& data_sheet,
                       const auto& measured, const char* verdict) {
    return fmt::format("{:<7}{:<40}{:<22}{:<24}{}\n", table, parameter, data_sheet, measured,
                       verdict);
  };
  std::string text = line("Table", "Parameter", "Data sheet", "Measured", "Verdict");
  for (const Row& row : rows) {
    const char* verdict = row.verdict == Verdict::pass
                              ? "pass"
                              : (row.verdict == Verdict::fail ? "FAIL" : "not modelled");
    text += line(row.table == 0 ? "-" : std::to_string(row.table), row.parameter, row.data_sheet,
                 row.measured, verdict);
  }
  return text + fmt::format("\n{} rows pass, {} fail, {} are not modelled.\n",
                            count(rows, Verdict::pass), count(rows, Verdict::fail),
                            count(rows, Verdict::not_modelled));
}

}  // namespace advsim::conformance
