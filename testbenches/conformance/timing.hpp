#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/common/parts/rails.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/testbenches/conformance/row.hpp"

namespace advsim::conformance {

inline constexpr std::array corners{Corner::min, Corner::typ, Corner::max, Corner::random};

/// What the checkers measured, in the order of `corners`.
using CornerMargins = std::array<MarginLog, corners.size()>;

/// A row of a timing table, with its margin at each corner.
struct TimingLine {
  int table = 0;  ///< 0 for a figure that is in no table.
  std::string symbol;
  std::string parameter;
  std::string data_sheet;
  std::array<std::optional<Margin>, corners.size()> margins{};  ///< A missing one fails.
  std::string why_not{};                                        ///< Of a row that is not modelled.
  Verdict verdict = Verdict::not_modelled;
};

/// Every timing row of the part's data sheet, with its supplies' ranges and its power-up waits.
std::vector<TimingLine> list_timing(Part part, const CornerMargins& margins);
/// The same, once it has measured them.
std::vector<TimingLine> measure_timing(Part part);

int count(const std::vector<TimingLine>& lines, Verdict verdict);
std::string format_timing(const std::vector<TimingLine>& lines);

}  // namespace advsim::conformance
