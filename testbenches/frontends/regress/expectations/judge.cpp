#include "advsim/testbenches/frontends/regress/expectations/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "advsim/models/core/rule_policy.hpp"
#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"
#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"
#include "advsim/testbenches/frontends/regress/expectations/reasons.hpp"
#include "advsim/testbenches/frontends/regress/expectations/watchers.hpp"

namespace advsim::scenario {

namespace {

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

std::string liveness(std::optional<bool> live) {
  if (!live) return "";
  return *live ? "live " : "free-run ";
}

bool is_missing(const PictureCheck& check) {
  std::error_code ignored;
  return is_golden(check) && !std::filesystem::exists(check.reference, ignored);
}

bool level_of(const PinCheck& check, const ChipView& chip) {
  return check.interrupt ? chip.intrq(*check.interrupt) : chip.output_pin(check.pin);
}

}  // namespace

/// Turns one expectation's evidence into its result.
struct Judge::Weighing {
  const Judge& judge;
  const Evidence& evidence;
  int line;
  const Ending& ending;
  Conclusion& conclusion;
  Time end = ending.time;

  html::Expectation operator()(const RegisterCheck& check) const {
    std::uint64_t value =
        evidence.value ? *evidence.value : peek_field(ending.chip, end, check.bits);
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
    std::string what = liveness(check.live);
    if (check.interlaced) what += *check.interlaced ? "interlaced " : "progressive ";
    what +=
        check.pixel_format + (check.pixel_format.empty() ? "" : " ") + plural("frame", check.count);
    if (check.size) what += fmt::format(" of {}x{}", check.size->width, check.size->height);
    std::string got;
    for (const auto& [shape, count] : evidence.shapes)
      got += fmt::format("{}{} of {}", got.empty() ? "" : ", ", count, shape);
    return counted(check.window, check.count, what, got.empty() ? "none" : got);
  }

  html::Expectation operator()(const PinCheck& check) const {
    const bool level = evidence.value ? *evidence.value != 0 : level_of(check, ending.chip);
    const auto word = [](bool high) { return high ? "high" : "low"; };
    return at(check.at,
              {check.pin + " to be " + word(check.level), level == check.level, word(level)});
  }

  html::Expectation operator()(const GapCheck& check) const {
    return during(check.window, evidence.gaps.value().result(end), false);
  }

  html::Expectation operator()(const PictureCheck& check) const {
    const std::string wanted = wanted_of(check);
    const std::string unfit = why_unfit(check.at, check.live, check.reference);
    if (!unfit.empty()) return at(check.at, {wanted, false, unfit});
    const Frame& frame = evidence.last.frame();
    if (!judge.update_goldens_ || !is_golden(check))
      return at(check.at, judge_picture(check, frame, conclusion.verdict.comparisons));

    std::vector<html::Comparison> unshown;
    html::Expectation result = is_missing(check) ? html::Expectation{wanted, false, "no such file"}
                                                 : judge_picture(check, frame, unshown);
    std::optional<html::Image> image = golden_for(check, frame);
    if (!image) return at(check.at, judge_picture(check, frame, unshown));
    Golden golden{check.reference, line, 0, result.got, {}, {}};
    if (!result.met) {
      golden.now = sha256_of(image->rgb);
      golden.picture = std::move(*image);
    }
    return at(check.at, offer(std::move(golden), std::move(result)));
  }

  html::Expectation operator()(const HashCheck& check) const {
    const std::string wanted = "a frame with the SHA-256 " + check.sha256;
    const std::string unfit = why_unfit(check.at, check.live, "");
    if (!unfit.empty()) return at(check.at, {wanted, false, unfit});
    const std::string hash = sha256_of(evidence.last.frame().data);
    const html::Expectation result{wanted, hash == check.sha256, hash};
    if (!judge.update_goldens_) return at(check.at, result);
    return at(
        check.at,
        offer({"", line, check.ordinal, check.as_written, result.met ? "" : hash, {}}, result));
  }

  html::Expectation operator()(const AudioCheck& check) const {
    const html::Expectation result = evidence.audio.value().result(end);
    const Part part = judge.circumstances_.part;
    if (!is_adv728x(part)) return during(check.window, result, false);
    return {result.wanted, false,
            fmt::format("nothing to check, as the {} has no audio port", name_of(part))};
  }

  html::Expectation operator()(const FindingCheck& check) const {
    std::uint64_t count = 0;
    std::string first;
    for (const Finding& finding : ending.findings.all()) {
      if (!advsim::matches(check.pattern, finding)) continue;
      if (count == 0)
        first = fmt::format(", first {} at {}: {}", finding.id, format_time(finding.time),
                            finding.message);
      count += finding.count;
    }
    const std::string wanted =
        fmt::format("{} of the finding {}", to_string(check.count), check.pattern);
    const std::string unwatched =
        count == 0 ? why_unwatched(check.pattern, judge.circumstances_, ending.margins) : "";
    if (!unwatched.empty()) return {wanted, false, "nothing to check, as " + unwatched};
    return {wanted, check.count.contains(count), std::to_string(count) + first};
  }

  /// Why the last frame cannot stand for the output at `time`; empty if it can.
  std::string why_unfit(Time time, std::optional<bool> live, const std::string& reference) const {
    if (time != never && time > end) return "no frame";
    std::string stale = evidence.last.why_stale(std::min(time, end));
    if (!stale.empty()) return stale;
    const bool is_live = evidence.last.frame().live;
    if (live) return is_live == *live ? "" : "a " + liveness(is_live) + "frame";
    if (is_live || !judge.circumstances_.should_show_input(evidence.last.frame(), reference))
      return "";
    return "a free-run frame, and not the input; if that is meant, add 'live: false'";
  }

  html::Expectation offer(Golden golden, html::Expectation result) const {
    conclusion.goldens.push_back(std::move(golden));
    if (!result.met) result.got += ", so the golden is to be updated";
    result.met = true;
    return result;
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
    const bool whole = window.after < end && (window.until == never || window.until <= end);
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

template <class Check, class Visit>
void Judge::for_each(Visit&& visit) {
  for (std::size_t i = 0; i < evidence_.size(); ++i) {
    if (const auto* check = std::get_if<Check>(&scenario_.expectations[i].check))
      visit(*check, evidence_[i]);
  }
}

Judge::Judge(const Scenario& scenario, Circumstances circumstances, bool update_goldens)
    : scenario_(scenario),
      circumstances_(std::move(circumstances)),
      update_goldens_(update_goldens),
      evidence_(scenario.expectations.size()) {
  for (const Expectation& expectation : scenario.expectations) {
    try {
      const auto* check = std::get_if<PictureCheck>(&expectation.check);
      if (check != nullptr && !is_missing(*check)) check_reference(*check);
    } catch (const InputError& error) {
      throw InputError(scenario.file, expectation.line, error.what());
    }
  }
  for (const Expectation& expectation : scenario.expectations) {
    const auto* check = std::get_if<PictureCheck>(&expectation.check);
    if (update_goldens || check == nullptr || !is_missing(*check)) continue;
    throw MissingGolden(scenario.file, expectation.line,
                        check->reference + ": there is no such picture; --update-goldens makes it");
  }
  for_each<AudioCheck>([](const AudioCheck& check, Evidence& seen) { seen.audio.emplace(check); });
  for_each<GapCheck>([](const GapCheck& check, Evidence& seen) { seen.gaps.emplace(check); });
}

void Judge::add(const Frame& frame, bool live) {
  for_each<FramesCheck>([&](const FramesCheck& check, Evidence& seen) {
    if (!check.window.contains(frame.time)) return;
    seen.count += matches(check, frame) && check.live.value_or(live) == live ? 1 : 0;
    ++seen.shapes[fmt::format("{}x{}{} {}{}", frame.width, frame.height,
                              frame.interlaced ? "i" : "p", frame.pixel_format,
                              live ? "" : " (free-run)")];
  });
  for (Evidence& seen : evidence_) {
    if (seen.gaps) seen.gaps->add(frame.time, live);
  }
  std::shared_ptr<Frame> copy;
  const auto keep = [&](const auto& check, Evidence& seen) {
    if (frame.time > check.at) return;
    if (!copy) copy = std::make_shared<Frame>(frame);
    copy->live = live;
    seen.last.add(copy);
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
    const auto* pin = std::get_if<PinCheck>(&expectation.check);
    if (pin != nullptr && pin->at != never) times.push_back(pin->at);
  }
  return times;
}

void Judge::peek(Time now, const ChipView& chip) {
  for_each<RegisterCheck>([&](const RegisterCheck& check, Evidence& seen) {
    if (check.at == now) seen.value = peek_field(chip, now, check.bits);
  });
  for_each<PinCheck>([&](const PinCheck& check, Evidence& seen) {
    if (check.at == now) seen.value = level_of(check, chip) ? 1 : 0;
  });
}

Conclusion Judge::conclude(const Ending& ending) const {
  Conclusion conclusion;
  html::Verdict& verdict = conclusion.verdict;
  verdict.title = title_of(scenario_.name, scenario_.variant);
  verdict.description = scenario_.description;

  std::vector<std::string> reasons = missed_actions(scenario_, circumstances_, ending);
  for (std::size_t i = 0; i < evidence_.size(); ++i) {
    const Expectation& expectation = scenario_.expectations[i];
    html::Expectation result = std::visit(
        Weighing{*this, evidence_[i], expectation.line, ending, conclusion}, expectation.check);
    result.place = fmt::format("{}:{}", scenario_.file, expectation.line);
    if (!result.met)
      reasons.push_back(
          fmt::format("{}: expected {}; got {}", result.place, result.wanted, result.got));
    verdict.expectations.push_back(std::move(result));
  }
  Unexpected found = unexpected_findings(scenario_, circumstances_, ending);
  reasons.insert(reasons.end(), found.errors.begin(), found.errors.end());
  verdict.passed = reasons.empty();
  if (!reasons.empty()) reasons.insert(reasons.end(), found.clues.begin(), found.clues.end());
  verdict.why = fmt::format("{}", fmt::join(reasons, "\n"));
  conclusion.warnings = std::move(found.warnings);
  return conclusion;
}

}  // namespace advsim::scenario
