#include "advsim/testbenches/frontends/regress/coverage_goal.hpp"

#include <fmt/format.h>

#include "advsim/testbenches/monitors/coverage/fields.hpp"

namespace advsim::regress {

CaseResult judge_coverage(const Coverage& coverage, double least_percent) {
  std::vector<std::string> shortfalls;
  if (coverage.chips.empty()) shortfalls.emplace_back("no case left any coverage");
  for (const auto& [name, chip] : coverage.chips) {
    int all = 0;
    int touched = 0;
    for (const auto& [path, field] : fields_of(name)) {
      if (field->effect != Effect::acts) continue;
      ++all;
      const auto use = chip.fields.find(path);
      if (use == chip.fields.end()) continue;
      touched +=
          (field->access == Access::ro ? use->second.reads : use->second.writes) != 0 ? 1 : 0;
    }
    const double percent = all == 0 ? 0 : 100.0 * touched / all;
    if (percent >= least_percent) continue;
    shortfalls.push_back(fmt::format("{}: {} of {} fields touched, {:.2f}%; --min-coverage is {}%",
                                     name, touched, all, percent, least_percent));
  }
  CaseResult result;
  result.name = "coverage";
  result.outcome = shortfalls.empty() ? Outcome::passed : Outcome::failed;
  result.why = fmt::format("{}", fmt::join(shortfalls, "\n"));
  return result;
}

}  // namespace advsim::regress
