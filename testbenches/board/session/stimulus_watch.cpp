#include "advsim/testbenches/board/session/stimulus_watch.hpp"

#include <fmt/core.h>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/findings.hpp"
#include "advsim/testbenches/board/session/findings.hpp"

namespace advsim {

namespace {

const char* chance_of(FaultKind kind) {
  switch (site_of(kind)) {
    case FaultSite::i2c: return "no transfer that it could strike came";
    case FaultSite::tmds: return "the source sent nothing";
    default: return "its port sent nothing that it could strike";
  }
}

}  // namespace

void StimulusWatch::add(const Finding& finding) {
  if (finding.id != rules::fault_injected.id && finding.id != rules::i2c_fault_injected.id) return;
  bool named = false;
  for (auto& [stimulus, struck] : expected_) {
    if (stimulus.text == finding.subject) named = struck = true;
  }
  if (named) return;

  // An I2C fault's note has only its kind, and a source attached later has a time of its own.
  // Faults of one kind strike in the order given, and one that lasts goes on striking.
  const std::string kind = finding.subject.substr(0, finding.subject.find('@'));
  for (auto& [stimulus, struck] : expected_) {
    if (!stimulus.kind || to_string(*stimulus.kind) != kind || finding.time < stimulus.time)
      continue;
    if (struck && finding.time >= stimulus.time + stimulus.duration) continue;
    struck = true;
    return;
  }
}

std::vector<Finding> StimulusWatch::missed(Time end) const {
  std::vector<Finding> found;
  for (const auto& [stimulus, struck] : expected_) {
    const bool too_late = stimulus.time >= end;
    if (struck || (!too_late && !stimulus.kind)) continue;
    const std::string why = too_late ? "the run ended at " + format_time(end)
                                     : fmt::format("{} from then on", chance_of(*stimulus.kind));
    found.push_back(rules::stimulus_missed(
        end, fmt::format("{} never happened, as {}", stimulus.text, why),
        too_late ? "make it earlier, or the run longer" : "", stimulus.text));
  }
  return found;
}

}  // namespace advsim
