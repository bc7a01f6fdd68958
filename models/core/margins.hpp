#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/timing.hpp"

namespace advsim {

enum class Unit { picoseconds, volts, ppm };

/// "ps", "V" or "ppm".
std::string_view to_string(Unit unit);
/// "12.40 ns", "1.710 V" or "48.0 ppm".
std::string format_quantity(double value, Unit unit);

/// How near one row of a table came to its limits.
struct Margin {
  std::string id;      ///< Of the finding that a violation raises.
  std::string symbol;  ///< The row's, which is that finding's subject.
  Unit unit = Unit::picoseconds;
  double worst = 0;  ///< The least distance to a limit; negative outside it.
  Time time = 0;     ///< When that first came.
  double least = 0;  ///< Of the values measured.
  double most = 0;
  std::uint64_t count = 1;  ///< Of measurements.
  std::uint64_t violations = 0;
};

/// The worst margin of each id and symbol.
class MarginLog {
 public:
  void add(const Margin& margin);

  /// In order of id, then of symbol, with t9 before t10.
  const std::vector<Margin>& all() const { return margins_; }
  /// Null if the row was never measured.
  const Margin* find(std::string_view id, std::string_view symbol) const;

 private:
  std::vector<Margin> margins_;
};

/// A table for people, with a line for each margin.
std::string to_string(const MarginLog& log);

/// Whatever measures margins. collect_margins() finds the modules that derive from it.
class MarginSource {
 public:
  virtual ~MarginSource() = default;
  virtual void add_margins(MarginLog& log) const = 0;
};

/// A time, as measured for a row of a timing table.
struct Measured {
  Time value = 0;
  Time period = 0;  ///< The clock period or unit interval, if the row's limits depend on it.
  /// How far the rounding of edges to picoseconds may have moved it. A miss by no more than this is
  /// a margin of 0.
  Time rounding = 0;

  /// The distance to the row's nearer limit; negative outside it.
  Time margin(const TimingRow& row) const;
};

/// Holds measurements to rows of the timing tables, under one rule, and keeps their margins.
/// Rows must outlive it.
class TimingJudge {
 public:
  /// A row's first violations are each told at once. Later ones are told together, this often.
  static constexpr std::uint64_t told_singly = 16;
  static constexpr Time repeat = milliseconds(1);

  explicit TimingJudge(const Rule& rule) : rule_(rule) {}

  /// A violation is a finding whose subject is the row's symbol.
  void check(const TimingRow& row, Time now, const Measured& measured, Outbox<Finding>& findings,
             std::string_view remedy = {});
  /// For a caller that words its own findings: true if the row is met.
  bool record(const TimingRow& row, Time now, const Measured& measured);

  void add_margins(MarginLog& log) const;

 private:
  struct Tally {
    const TimingRow* row = nullptr;
    Time worst = never;
    Time time = 0;
    Time least = never;
    Time most = -never;
    std::uint64_t count = 0;
    std::uint64_t violations = 0;
    std::uint64_t told = 0;
    Time told_at = 0;
  };

  Tally& tally_of(const TimingRow& row);

  Rule rule_;
  std::vector<Tally> tallies_;
};

}  // namespace advsim
