#include "advsim/testbenches/frontends/regress/expectations/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/rule_policy.hpp"
#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"

namespace advsim::scenario {

namespace {

bool is_expected(const Scenario& scenario, const Finding& finding) {
  return std::any_of(scenario.expectations.begin(), scenario.expectations.end(),
                     [&](const Expectation& expectation) {
                       const auto* check = std::get_if<FindingCheck>(&expectation.check);
                       return check != nullptr && advsim::matches(check->pattern, finding);
                     });
}

bool matches(const FramesCheck& check, const Frame& frame) {
  return (!check.size ||
          (check.size->width == frame.width && check.size->height == frame.height)) &&
         check.interlaced.value_or(frame.interlaced) == frame.interlaced &&
         (check.pixel_format.empty() || check.pixel_format == frame.pixel_format);
}

/// To follow to_string(count).
std::string plural(const std::string& noun, const Range& count) {
  return (count.most == UINT64_MAX ? count.least : count.most) == 1 ? noun : noun + "s";
}

std::string ended_early(Time end) {
  return fmt::format("the run ended at {}; lengthen its 'time'", format_time(end));
}

}  // namespace

/// Turns one expectation's evidence into its result.
struct Judge::Weighing {
  const Evidence& evidence;
  Time end;
  const ChipView& chip;
  const FindingLog& findings;
  std::vector<html::Comparison>& comparisons;

  html::Expectation operator()(const RegisterCheck& check) const {
    std::uint64_t value = evidence.value ? *evidence.value : peek_field(chip, end, check.bits);
    value &= check.mask.value_or(UINT64_MAX);
    const std::string mask = check.mask ? fmt::format(" & 0x{:02X}", *check.mask) : "";
    return at(check.at,
              {check.name + mask + " to be " + to_string(check.wanted, check.in_hex),
               check.wanted.contains(value), to_string(Range{value, value}, check.in_hex)});
  }

  html::Expectation operator()(const InterruptCheck& check) const {
    std::string got = std::to_string(evidence.count);
    if (evidence.first != never) got += ", the first at " + format_time(evidence.first);
    if (evidence.late != never) got += ", and a later one at " + format_time(evidence.late);
    return counted(check.window, check.count,
                   fmt::format("{} {} on {}", check.active_level ? "rising" : "falling",
                               plural("edge", check.count), check.pin),
                   got);
  }

  html::Expectation operator()(const FramesCheck& check) const {
    std::string what = check.interlaced ? *check.interlaced ? "interlaced " : "progressive " : "";
    what +=
        check.pixel_format + (check.pixel_format.empty() ? "" : " ") + plural("frame", check.count);
    if (check.size) what += fmt::format(" of {}x{}", check.size->width, check.size->height);
    std::string got;
    for (const auto& [shape, count] : evidence.shapes)
      got += fmt::format("{}{} of {}", got.empty() ? "" : ", ", count, shape);
    return counted(check.window, check.count, what, got.empty() ? "none" : got);
  }

  html::Expectation operator()(const PictureCheck& check) const {
    return at(check.at, judge_picture(check, evidence.frame.get(), comparisons));
  }

  html::Expectation operator()(const HashCheck& check) const {
    return at(check.at, judge_hash(check, evidence.frame.get()));
  }

  html::Expectation operator()(const AudioCheck& check) const {
    return during(check.window, evidence.audio.value().result(), false);
  }

  html::Expectation operator()(const FindingCheck& check) const {
    std::uint64_t count = 0;
    std::string first;
    for (const Finding& finding : findings.all()) {
      if (!advsim::matches(check.pattern, finding)) continue;
      if (count == 0)
        first = fmt::format(", first {} at {}: {}", finding.id, format_time(finding.time),
                            finding.message);
      count += finding.count;
    }
    return {fmt::format("{} of the finding {}", to_string(check.count), check.pattern),
            check.count.contains(count), std::to_string(count) + first};
  }

  html::Expectation at(Time time, html::Expectation result) const {
    if (time == never) return result;
    result.wanted += " at " + format_time(time);
    return time <= end ? result
                       : html::Expectation{result.wanted, false, "nothing, as " + ended_early(end)};
  }

  /// `settled` if no more of the window could have changed the result.
  html::Expectation during(const Window& window, html::Expectation result, bool settled) const {
    if (window.after != 0) result.wanted += " from " + format_time(window.after);
    if (window.until != never) result.wanted += " until " + format_time(window.until);
    const bool whole = window.after <= end && (window.until == never || window.until <= end);
    if (whole || settled) return result;
    return {result.wanted, false, result.got + ", but " + ended_early(end)};
  }

  html::Expectation counted(const Window& window, const Range& count, const std::string& what,
                            const std::string& got) const {
    const bool met = count.contains(evidence.count);
    return during(window, {to_string(count) + " " + what, met, got},
                  met && count.most == UINT64_MAX);
  }
};

template <class Check, class Action>
void Judge::for_each(Action&& action) {
  for (std::size_t i = 0; i < evidence_.size(); ++i) {
    if (const auto* check = std::get_if<Check>(&scenario_.expectations[i].check))
      action(*check, evidence_[i]);
  }
}

Judge::Judge(const Scenario& scenario)
    : scenario_(scenario), evidence_(scenario.expectations.size()) {
  for (const Expectation& expectation : scenario.expectations) {
    try {
      if (const auto* check = std::get_if<PictureCheck>(&expectation.check))
        check_reference(*check);
    } catch (const InputError& error) {
      throw InputError(scenario.file, expectation.line, error.what());
    }
  }
  for_each<AudioCheck>([](const AudioCheck& check, Evidence& seen) { seen.audio.emplace(check); });
}

void Judge::add(const Frame& frame) {
  for_each<FramesCheck>([&](const FramesCheck& check, Evidence& seen) {
    if (!check.window.contains(frame.time)) return;
    seen.count += matches(check, frame) ? 1 : 0;
    ++seen.shapes[fmt::format("{}x{}{} {}", frame.width, frame.height, frame.interlaced ? "i" : "p",
                              frame.pixel_format)];
  });
  std::shared_ptr<const Frame> copy;
  const auto keep = [&](const auto& check, Evidence& seen) {
    if (frame.time > check.at) return;
    if (!copy) copy = std::make_shared<const Frame>(frame);
    seen.frame = copy;
  };
  for_each<PictureCheck>(keep);
  for_each<HashCheck>(keep);
}

void Judge::add(const AudioBlock& block) {
  for (Evidence& seen : evidence_) {
    if (seen.audio) seen.audio->add(block);
  }
}

void Judge::add_edge(Time time, const std::string& pin, bool level) {
  for_each<InterruptCheck>([&](const InterruptCheck& check, Evidence& seen) {
    if (check.pin != pin || check.active_level != level) return;
    if (time > check.window.until) seen.late = std::min(seen.late, time);
    if (!check.window.contains(time)) return;
    ++seen.count;
    seen.first = std::min(seen.first, time);
  });
}

std::vector<Time> Judge::peek_times() const {
  std::vector<Time> times;
  for (const Expectation& expectation : scenario_.expectations) {
    const auto* check = std::get_if<RegisterCheck>(&expectation.check);
    if (check != nullptr && check->at != never) times.push_back(check->at);
  }
  return times;
}

void Judge::peek(Time now, const ChipView& chip) {
  for_each<RegisterCheck>([&](const RegisterCheck& check, Evidence& seen) {
    if (check.at == now) seen.value = peek_field(chip, now, check.bits);
  });
}

html::Verdict Judge::conclude(Time end, const ChipView& chip, const FindingLog& findings) const {
  html::Verdict verdict;
  verdict.title = title_of(scenario_.name, scenario_.variant);
  verdict.description = scenario_.description;
  const auto place = [this](int line) { return fmt::format("{}:{}", scenario_.file, line); };

  std::vector<std::string> reasons;
  for (const Event& event : scenario_.events) {
    if (event.at < end) continue;
    reasons.push_back(fmt::format("{}: the event at {} never came, as {}", place(event.line),
                                  format_time(event.at), ended_early(end)));
  }
  for (std::size_t i = 0; i < evidence_.size(); ++i) {
    const Expectation& expectation = scenario_.expectations[i];
    html::Expectation result = std::visit(
        Weighing{evidence_[i], end, chip, findings, verdict.comparisons}, expectation.check);
    result.place = place(expectation.line);
    if (!result.met)
      reasons.push_back(
          fmt::format("{}: expected {}; got {}", result.place, result.wanted, result.got));
    verdict.expectations.push_back(std::move(result));
  }
  for (const Finding& finding : findings.all()) {
    if (finding.severity == Severity::error && !is_expected(scenario_, finding))
      reasons.push_back(to_string(finding));
  }
  verdict.passed = reasons.empty();
  verdict.why = fmt::format("{}", fmt::join(reasons, "\n"));
  return verdict;
}

}  // namespace advsim::scenario
