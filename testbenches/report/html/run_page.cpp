#include "advsim/testbenches/report/html/run_page.hpp"

#include <algorithm>

#include "advsim/testbenches/report/html/pictures.hpp"

namespace advsim::html {

namespace {

constexpr std::size_t most_list_rows = 200;
constexpr std::size_t most_comparisons = 2;
constexpr std::size_t longest_cell = 1000;

Markup left_out(std::size_t count, std::size_t most, std::string_view noun) {
  if (count <= most) return {};
  return Markup("<p class=dim>{} left out.</p>", counted(count - most, noun));
}

/// The worst first, and otherwise in order of time.
std::vector<const Finding*> by_severity(const std::vector<Finding>& findings) {
  std::vector<const Finding*> sorted;
  for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
    for (const Finding& finding : findings) {
      if (finding.severity == severity) sorted.push_back(&finding);
    }
  }
  return sorted;
}

/// Empty if nothing is wrong.
std::string first_failure(const RunPage& run) {
  for (const Expectation& expectation : run.verdict.expectations) {
    if (expectation.met) continue;
    return "Expected " + expectation.wanted +
           (expectation.got.empty() ? "" : "; got " + expectation.got);
  }
  for (const Finding& finding : run.findings) {
    if (finding.severity != Severity::error) continue;
    return fmt::format("{} at {}: {}{}", finding.id, format_time(finding.time), finding.message,
                       finding.remedy.empty() ? "" : "\nFix: " + finding.remedy);
  }
  return {};
}

std::string findings_count(const RunPage& run) {
  const auto count = [&run](Severity severity) {
    const auto is = [severity](const Finding& finding) { return finding.severity == severity; };
    return counted(std::count_if(run.findings.begin(), run.findings.end(), is),
                   to_string(severity));
  };
  return fmt::format("{}, {} and {}", count(Severity::error), count(Severity::warning),
                     count(Severity::note));
}

Heading run_heading(const RunPage& run) {
  const Verdict& verdict = run.verdict;
  const std::string failure = first_failure(run);
  const bool passed = verdict.passed.value_or(failure.empty());
  Heading heading{passed ? Tone::good : Tone::bad, passed ? "Passed" : "Failed",
                  verdict.title.empty() ? run.chip : verdict.title, verdict.why};
  if (heading.why.empty() && !passed) {
    heading.why = failure;
  } else if (heading.why.empty()) {
    heading.why = verdict.expectations.empty() ? "" : "Every expectation was met. ";
    heading.why += run.findings.empty() ? "There were no findings." : findings_count(run) + ".";
  }
  if (!verdict.description.empty())
    heading.more.add("<p class=text>{}</p>", clipped(verdict.description, 4000));
  heading.more.add("<p class=dim>{}{}</p>{}", verdict.title.empty() ? "" : run.chip + ": ",
                   run.facts, command_box(verdict.repeat));
  return heading;
}

Markup expectation_table(std::vector<Expectation> all) {
  std::stable_partition(all.begin(), all.end(), [](const Expectation& one) { return !one.met; });
  Markup rows;
  for (std::size_t i = 0; i < std::min(all.size(), most_list_rows); ++i) {
    const Expectation& one = all[i];
    rows.add("<tr><td>{}<td class=wrap>{}<td class=wrap>{}<td class='wrap dim'>{}\n",
             one.met ? badge(Tone::good, "met") : badge(Tone::bad, "not met"),
             clipped(one.wanted, longest_cell), clipped(one.got, longest_cell),
             clipped(one.place, longest_cell));
  }
  return table("<th>Outcome<th>Expected<th>Got<th>Where", rows)
      .add(left_out(all.size(), most_list_rows, "more expectation"));
}

Markup comparison_rows(const RunPage& run) {
  const std::vector<Comparison>& all = run.verdict.comparisons;
  Markup out;
  for (std::size_t i = 0; i < std::min(all.size(), most_comparisons); ++i) {
    out.add("<p class=text>{}</p>{}", clipped(all[i].caption, longest_cell),
            compare(all[i].expected, all[i].actual.rgb.empty() ? run.last_frame : all[i].actual));
  }
  return out.add(left_out(all.size(), most_comparisons, "more comparison"));
}

Markup finding_cards(const RunPage& run) {
  const std::vector<const Finding*> all = by_severity(run.findings);
  Markup cards;
  for (std::size_t i = 0; i < std::min(all.size(), most_list_rows); ++i) {
    const Finding& finding = *all[i];
    const Tone tone = tone_of(finding.severity);
    cards.add("<article class='card {}'>{} <b>{}</b> <span class=dim>at {}{}</span>",
              to_string(tone), badge(tone, to_string(finding.severity)), finding.id,
              format_time(finding.time),
              finding.count == 1 ? "" : fmt::format(", {} times in all", finding.count));
    cards.add("<p class=text>{}</p>", clipped(finding.message, longest_cell));
    if (!finding.remedy.empty())
      cards.add("<p class=text><b>Fix:</b> {}</p>", clipped(finding.remedy, longest_cell));
    cards.add("</article>\n");
  }
  return cards.add(left_out(all.size(), most_list_rows, "more finding"));
}

Markup margin_table(const std::vector<Margin>& margins) {
  if (margins.empty()) {
    return Markup(
        "<p class=dim>None were measured. That takes <code>advsim run --check-timing</code>, with "
        "ports at <code>pins</code> level.</p>");
  }
  Markup rows;
  for (const Margin& margin : margins) {
    const auto quantity = [&margin](double value) { return format_quantity(value, margin.unit); };
    rows.add(
        "<tr{}><td>{}<td>{}<td class=n><b>{}</b><td class=n>{}<td class=n>{}<td class=n>{}"
        "<td class=n>{}<td class=n>{}\n",
        margin.violations == 0 ? "" : " class=bad", margin.id, margin.symbol,
        quantity(margin.worst), format_time(margin.time), quantity(margin.least),
        quantity(margin.most), margin.count, margin.violations);
  }
  return Markup(
      "<p>A margin is the least distance to the data sheet's limits, and is negative outside "
      "them.</p>{}",
      table("<th>Rule<th>Symbol<th class=n>Worst margin<th class=n>At<th class=n>Least"
            "<th class=n>Most<th class=n>Measured<th class=n>Violated",
            rows));
}

Markup supply_table(const PowerDraw& power) {
  Markup rows;
  for (const Rail rail : all_rails) {
    if (power.amperes[rail] != 0)
      rows.add("<tr><td>{}<td class=n>{:.4g} mA\n", to_string(rail), 1000 * power.amperes[rail]);
  }
  return Markup(
      "<p>The data sheet's typical figures for the mode in which the run ended, {}: {:.4g} mW in "
      "the chip{}.</p>{}",
      to_string(power.mode), 1000 * power.watts,
      power.junction ? fmt::format(", with its junction at {:.0f} °C", *power.junction) : "",
      table("<th>Supply<th class=n>Current", rows));
}

Markup file_links(const std::vector<std::string>& files) {
  Markup links;
  for (std::size_t i = 0; i < std::min(files.size(), most_list_rows); ++i)
    links.add(link(files[i], files[i]));
  return links.empty() ? links : Markup("<p class=files>{}</p>", links);
}

}  // namespace

Tone tone_of(Severity severity) {
  if (severity == Severity::error) return Tone::bad;
  return severity == Severity::warning ? Tone::warn : Tone::plain;
}

std::string run_page(const RunPage& run) {
  Page page(run_heading(run));
  page.section("expectations", "Expectations", expectation_table(run.verdict.expectations));
  page.section("comparison", "Picture comparison", comparison_rows(run));
  page.section("findings", "Findings", finding_cards(run));
  page.section("frames", "Frames", run.frames);
  page.section("timeline", "Timeline", run.timeline);
  page.section("analog", "Analog input", run.analog);
  page.section("i2c", "I2C", run.i2c);
  page.section("margins", "Timing margins", margin_table(run.margins));
  page.section("supplies", "Supplies", supply_table(run.power));
  page.section("files", "Files", file_links(run.files));
  return page.str();
}

}  // namespace advsim::html
