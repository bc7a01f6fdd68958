#include "advsim/testbenches/frontends/regress/expectations/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "advsim/models/core/rule_policy.hpp"
#include "advsim/testbenches/board/session/findings.hpp"

namespace advsim::scenario {

namespace {

bool is_expected(const Scenario& scenario, const Finding& finding) {
  return std::any_of(scenario.expectations.begin(), scenario.expectations.end(),
                     [&](const Expectation& expectation) {
                       const auto* check = std::get_if<FindingCheck>(&expectation.check);
                       return check != nullptr && check->count.most > 0 &&
                              advsim::matches(check->pattern, finding);
                     });
}

bool tells_of(const Finding& finding, const Action& action) {
  return finding.id == rules::stimulus_missed.id && finding.subject == action.stimulus.text;
}

/// The warning that it is, or was before a strict session made an error of it. Else empty.
std::string warning_line(Finding finding) {
  constexpr std::string_view promoted = "strict: ";
  if (finding.severity == Severity::error && finding.message.rfind(promoted, 0) == 0) {
    finding.message.erase(0, promoted.size());
    finding.severity = Severity::warning;
  }
  finding.remedy.clear();
  return finding.severity == Severity::warning ? to_string(finding) : "";
}

/// Of an action whose time has come. `cec_frames` went out, and are not yet accounted for.
std::string why_not_done(const Action& action, const Circumstances& circumstances,
                         std::ptrdiff_t& cec_frames, Time end) {
  if ((action.option == "plug" || action.option == "unplug") && circumstances.sources.empty())
    return "there is no source";
  if (action.option == "cec-send" && cec_frames-- <= 0)
    return "the peer had not sent the whole frame when " + ended_early(end);
  return "";
}

}  // namespace

std::string ended_early(Time end) {
  return fmt::format("the run ended at {}; lengthen its 'time'", format_time(end));
}

std::vector<std::string> missed_actions(const Scenario& scenario,
                                        const Circumstances& circumstances, const Ending& ending) {
  std::ptrdiff_t cec_frames =
      std::count_if(ending.cec.sent.begin(), ending.cec.sent.end(), [](const CecResult& result) {
        return result.outcome == CecOutcome::sent || result.outcome == CecOutcome::out_of_retries;
      });
  std::vector<std::string> reasons;
  for (const Action& action : circumstances.actions) {
    const Time time = action.stimulus.time;
    const std::string place = fmt::format("{}:{}", scenario.file, action.line);
    const std::string why = time >= ending.time
                                ? ended_early(ending.time)
                                : why_not_done(action, circumstances, cec_frames, ending.time);
    if (!why.empty()) {
      reasons.push_back(fmt::format("{}: the event at {} never came, as {} [{}]", place,
                                    format_time(time), why, rules::stimulus_missed.id));
      continue;
    }
    for (const Finding& finding : ending.findings.all()) {
      if (tells_of(finding, action) && finding.severity == Severity::error &&
          !is_expected(scenario, finding))
        reasons.push_back(fmt::format("{}: {} [{}]", place, finding.message, finding.id));
    }
  }
  return reasons;
}

Unexpected unexpected_findings(const Scenario& scenario, const Circumstances& circumstances,
                               const Ending& ending) {
  const std::vector<Action>& actions = circumstances.actions;
  const std::vector<Finding>& raised = ending.findings.all();
  Unexpected found;
  for (const Finding& finding : raised) {
    const auto is_told = [&finding](const Action& action) { return tells_of(finding, action); };
    if (is_expected(scenario, finding) || std::any_of(actions.begin(), actions.end(), is_told))
      continue;
    if (finding.severity == Severity::error) found.errors.push_back(to_string(finding));
    if (finding.severity == Severity::warning) found.clues.push_back(to_string(finding));
    if (std::string line = warning_line(finding); !line.empty())
      found.warnings.push_back(std::move(line));
  }
  for (const Finding& reason : ending.diagnosis) {
    const auto is_listed = [&reason](const Finding& finding) {
      return finding.id == reason.id && finding.severity != Severity::note;
    };
    if (std::none_of(raised.begin(), raised.end(), is_listed))
      found.clues.push_back(to_string(reason));
  }
  return found;
}

}  // namespace advsim::scenario
