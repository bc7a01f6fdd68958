#include "advsim/testbenches/report/html/index_page.hpp"

#include <algorithm>
#include <array>

#include "advsim/testbenches/report/html/page.hpp"

namespace advsim::html {

namespace {

constexpr std::array outcome_names{"passed",  "failed",  "timed out",          "crashed",
                                   "missing", "skipped", "failed as expected", "not run"};

bool is_failure(const Case& one) {
  return one.outcome != Outcome::passed && one.outcome != Outcome::skipped &&
         one.outcome != Outcome::failed_as_expected && one.outcome != Outcome::not_run;
}

Markup outcome_badge(const Case& one) {
  const Tone otherwise = one.outcome == Outcome::passed ? Tone::good : Tone::plain;
  return badge(is_failure(one) ? Tone::bad : otherwise,
               outcome_names.at(static_cast<std::size_t>(one.outcome)));
}

Markup case_link(const Case& one) {
  return one.report.empty() ? Markup("{}", one.name) : link(one.report, one.name);
}

std::string totals(const std::vector<Case>& cases) {
  std::array<int, outcome_names.size()> counts{};
  for (const Case& one : cases) ++counts.at(static_cast<std::size_t>(one.outcome));
  std::string text = counted(cases.size(), "case");
  const char* separator = ":";
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    text += fmt::format("{} {} {}", separator, counts[i], outcome_names[i]);
    separator = ",";
  }
  std::size_t warnings = 0;
  for (const Case& one : cases) warnings += one.warnings.size();
  return text + (warnings == 0 ? "." : "; " + counted(warnings, "warning") + ".");
}

Markup failure_cards(const std::vector<Case>& cases) {
  Markup cards;
  for (const Case& one : cases) {
    if (!is_failure(one)) continue;
    cards.add("<article class='card bad'><h3>{} {}</h3><p class=text>{}</p>{}</article>\n",
              outcome_badge(one), case_link(one), clipped(one.why, 4000), command_box(one.repeat));
  }
  return cards;
}

Markup warning_table(const std::vector<Case>& cases) {
  Markup rows;
  for (const Case& one : cases) {
    for (const std::string& warning : one.warnings)
      rows.add("<tr><td>{}<td class=wide>{}\n", case_link(one), clipped(warning, 400));
  }
  return table("<th>Case<th>Warning", rows);
}

Markup case_table(const std::vector<Case>& cases) {
  Markup rows;
  for (const Case& one : cases) {
    rows.add("<tr><td>{}<td class=wide>{}", outcome_badge(one), case_link(one));
    if (!is_failure(one) && !one.why.empty())
      rows.add(" <span class=dim>{}</span>", clipped(one.why, 200));
    rows.add("<td class=n>{:.2f} s\n", one.seconds);
  }
  return table("<th>Outcome<th>Case<th class=n>Time", rows);
}

Markup coverage_text(const Coverage& coverage) {
  return Markup(
      "<pre>{}</pre><details><summary>With every field and rule that no case touched</summary>"
      "<pre>{}</pre></details>",
      summary(coverage, false), summary(coverage, true));
}

}  // namespace

std::string index_page(const Regression& regression) {
  const std::vector<Case>& cases = regression.cases;
  const auto passes = [](const Case& one) {
    return one.outcome == Outcome::passed || one.outcome == Outcome::failed_as_expected;
  };
  Heading heading{Tone::plain, "Nothing ran", regression.title, totals(cases)};
  if (std::any_of(cases.begin(), cases.end(), is_failure)) {
    heading.tone = Tone::bad;
    heading.verdict = "Failed";
  } else if (std::any_of(cases.begin(), cases.end(), passes)) {
    heading.tone = Tone::good;
    heading.verdict = "Passed";
  }
  Page page(heading);
  page.section("failures", "Failures", failure_cards(cases));
  page.section("warnings", "Warnings", warning_table(cases));
  page.section("cases", "Cases", case_table(cases));
  if (regression.coverage)
    page.section("coverage", "Coverage", coverage_text(*regression.coverage));
  return page.str();
}

}  // namespace advsim::html
