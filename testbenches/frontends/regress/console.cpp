#include "advsim/testbenches/frontends/regress/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "advsim/testbenches/frontends/regress/junit.hpp"
#include "advsim/testbenches/report/html/markup.hpp"

namespace advsim::regress {

namespace {

void say_list(const char* heading, const std::vector<std::string>& lines) {
  if (!lines.empty()) say(heading);
  for (const std::string& line : lines) say("    " + line);
}

std::vector<std::string> slowest_cases(const Record& record) {
  constexpr std::size_t most = 5;
  std::multimap<double, const CaseResult*, std::greater<>> by_time;
  for (const CaseResult& result : record.cases) {
    if (result.seconds > 0) by_time.emplace(result.seconds, &result);
  }
  std::vector<std::string> lines;
  for (const auto& [seconds, result] : by_time) {
    if (lines.size() == most || by_time.size() == 1) break;
    lines.push_back(fmt::format("{:6.1f} s  {}", seconds, full_name(*result)));
  }
  return lines;
}

std::vector<std::string> idle_waivers(const Record& record) {
  std::map<std::string, std::size_t> judged;
  std::map<std::pair<std::string, std::string>, std::size_t> idle;
  for (const CaseResult& result : record.cases) {
    if (was_judged(result.outcome)) ++judged[result.file];
    for (const std::string& waiver : result.unused_waivers) ++idle[{result.file, waiver}];
  }
  std::vector<std::string> lines;
  lines.reserve(idle.size());
  for (const auto& [where, count] : idle) {
    lines.push_back(fmt::format("{}: {}, in {} of {}", where.first, where.second, count,
                                html::counted(judged[where.first], "case")));
  }
  return lines;
}

std::vector<std::string> failed_cases(const Record& record) {
  std::vector<std::string> lines;
  for (const CaseResult& result : record.cases) {
    if (is_failure(result.outcome))
      lines.push_back(fmt::format("{:<9} {}", to_string(result.outcome), full_name(result)));
  }
  return lines;
}

std::string totals_of(const Record& record) {
  std::string text =
      fmt::format("{} passed, {} failed", record.count(Outcome::passed), record.failures());
  for (const auto& [outcome, words] :
       {std::pair{Outcome::expected_failure, "failed as expected"},
        std::pair{Outcome::skipped, "skipped"}, std::pair{Outcome::not_run, "not run"}}) {
    if (const std::size_t count = record.count(outcome))
      text += fmt::format(", {} {}", count, words);
  }
  std::size_t warnings = 0;
  for (const CaseResult& result : record.cases) warnings += result.warnings.size();
  return warnings == 0 ? text : text + ", " + html::counted(warnings, "warning");
}

}  // namespace

void say(const std::string& line, std::FILE* stream) {
  std::fputs((printable(line) + "\n").c_str(), stream);
  std::fflush(stream);
}

void show(const CaseResult& result, bool quiet) {
  const bool failed = is_failure(result.outcome);
  if (result.outcome == Outcome::not_run || (quiet && !failed)) return;
  say(fmt::format("{:<9} {:6.1f} s  {}", to_string(result.outcome), result.seconds,
                  full_name(result)));
  std::istringstream reasons(result.why);
  std::FILE* stream = result.outcome == Outcome::bad_input ? stderr : stdout;
  for (std::string line; std::getline(reasons, line);) say("    " + line, stream);
  for (const std::string& warning : result.warnings) {
    if (result.why.find(warning) == std::string::npos) say("    " + warning);
  }
  if (!result.note.empty()) say("    note: " + result.note);
  if (failed && !result.repeat.empty()) say("    repeat: " + result.repeat);
}

void show_closing(const Record& record, const std::string& out, bool quiet) {
  if (!quiet) {
    say_list("Slowest:", slowest_cases(record));
    say_list("Waivers that matched nothing:", idle_waivers(record));
  }
  say_list("Failures:", failed_cases(record));
  say(totals_of(record) + "; see " + (std::filesystem::path(out) / "index.html").string());
}

}  // namespace advsim::regress
