#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/monitors/coverage/coverage.hpp"

namespace advsim::html {

/// `missing` is for a case that left no result, as when its job was cancelled.
enum class Outcome {
  passed,
  failed,
  timed_out,
  crashed,
  missing,
  skipped,
  failed_as_expected,
  not_run
};

/// Every string is plain text, and may hold anything.
struct Case {
  std::string name;
  Outcome outcome = Outcome::failed;
  std::string why{};     ///< May have several lines.
  double seconds = 0;    ///< Of wall-clock time.
  std::string report{};  ///< The path of its report.html from the index's folder; empty for none.
  std::string repeat{};  ///< A shell command.
  std::vector<std::string> warnings{};
};

struct Regression {
  std::string title = "advsim regression";
  std::vector<Case> cases;
  std::optional<Coverage> coverage;  ///< Merged.
};

/// The whole of index.html: the verdict, the failures, the warnings, every case in the order given,
/// and coverage.
std::string index_page(const Regression& regression);

}  // namespace advsim::html
