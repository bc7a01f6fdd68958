#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace advsim::conformance {

enum class Verdict { pass, fail, not_modelled };

/// A row of a data sheet's table, beside what the model gives.
struct Row {
  int table = 0;  ///< 0 for a figure that is in no table.
  std::string parameter;
  std::string data_sheet;
  std::string measured;  ///< Or why it cannot be.
  Verdict verdict = Verdict::not_modelled;
};

/// A measurement that could not be made, such as for want of lock, is empty and fails.
using Measurement = std::optional<double>;

/// The last of `values` up to which all hold.
template <class Holds>
Measurement last_that_holds(std::initializer_list<double> values, Holds&& holds) {
  Measurement last;
  for (const double value : values) {
    if (!holds(value)) break;
    last = value;
  }
  return last;
}

/// For a typical figure of which less is better: passes at up to twice that.
Row typical_at_most(int table, std::string parameter, double typical, const std::string& unit,
                    Measurement measured);
/// For a typical ratio in dB: passes at no more than 2 dB under that.
Row typical_decibels(int table, std::string parameter, double typical, Measurement measured);
/// For a typical figure that is neither better high nor low: passes within a factor of two.
Row typical_near(int table, std::string parameter, double typical, const std::string& unit,
                 Measurement measured);
/// For a range that must be covered.
Row covers(int table, std::string parameter, double low, double high, const std::string& unit,
           Measurement lowest, Measurement highest);
Row not_modelled(int table, std::string parameter, std::string data_sheet, std::string why);

int count(const std::vector<Row>& rows, Verdict verdict);
std::string format_rows(const std::vector<Row>& rows);

}  // namespace advsim::conformance
