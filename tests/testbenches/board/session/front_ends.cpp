#include "tests/testbenches/board/session/front_ends.hpp"

#include <fmt/format.h>

#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "advsim.h"
#include "advsim/testbenches/board/options/request.hpp"
#include "advsim/testbenches/board/options/words.hpp"
#include "advsim/testbenches/frontends/hdl/exports.hpp"
#include "tests/testbenches/frontends/hdl/simulator.hpp"

namespace advsim::test {

namespace {

Outcome read_outcome(const std::string& folder, const std::string& otherwise = {}) {
  if (!std::filesystem::exists(folder + "/report.json"))
    throw std::runtime_error(folder + " has no report: " + otherwise);
  Outcome outcome;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    outcome.files[entry.path().filename()] = read_file(entry.path());
  const auto report = nlohmann::json::parse(outcome.files.at("report.json"));
  outcome.end = std::llround(report["sim_time_s"].get<double>() * 1e12);
  for (const nlohmann::json& frame : report["frames"]) outcome.live.push_back(frame.at("live"));
  for (nlohmann::json finding : report["findings"]) {
    outcome.ids.insert(finding["id"].get<std::string>());
    if (finding["severity"] == "error") outcome.errors.insert(finding["id"].get<std::string>());
    // A bench that keeps the clock knows only how long the whole run took.
    if (finding["id"] == "RUN-NO-FRAMES") finding.erase("message");
    outcome.findings.push_back(finding.dump());
  }
  return outcome;
}

}  // namespace

FrontEnds::FrontEnds(Job job) : job_(std::move(job)) {
  if (!job_.builtin.empty()) scripts_.push_back(job_.builtin);
  if (!job_.writes.empty()) scripts_.push_back(folder_.write("writes.txt", job_.writes));
}

std::string FrontEnds::words(const std::string& name, bool host, bool length) const {
  std::string text = fmt::format("{} --track --out '{}'", job_.board, folder_.path(name));
  for (const std::string& script : scripts_) text += host ? " --script '" + script + "'" : "";
  return length ? text + " " + job_.length : text;
}

Outcome FrontEnds::command(const std::string& name, const std::vector<std::string>& more) {
  std::vector<std::string> line = command::split_words(words(name, true, true));
  line.insert(line.begin(), {ADVSIM_PROGRAM, name, "--chip", job_.chip});
  line.insert(line.end(), more.begin(), more.end());
  const CommandResult result = run_command(line);
  Outcome outcome = read_outcome(folder_.path(name), result.output);
  outcome.status = result.status;
  return outcome;
}

Outcome FrontEnds::run() { return command("run", {}); }

Outcome FrontEnds::exec(const std::vector<std::string>& program) {
  std::vector<std::string> more{"--"};
  more.insert(more.end(), program.begin(), program.end());
  return command("exec", more);
}

Outcome FrontEnds::regress() {
  std::string text = fmt::format("version: 1\nchip: {}\ntrack: true\nscript: [{}]\n", job_.chip,
                                 fmt::join(scripts_, ", "));
  const std::vector<std::string> options = command::split_words(job_.board + " " + job_.length);
  for (std::size_t i = 0; i < options.size(); ++i) {
    const std::string& name = options[i];
    const bool is_flag = i + 1 == options.size() || options[i + 1].rfind("--", 0) == 0;
    text += fmt::format("{}: '{}'\n", name.substr(2), is_flag ? "true" : options[++i]);
  }
  text += "expect:\n  - no-finding: SCRIPT-EXPECT\n";
  const std::string out = folder_.path("regress");
  const CommandResult result = run_command(
      {ADVSIM_PROGRAM, "regress", folder_.write("job.yaml", text), "--keep-video", "--out", out});
  std::string report = out + "/no case";
  std::error_code ignored;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(out, ignored)) {
    if (entry.path().filename() == "report.json") report = entry.path().parent_path();
  }
  Outcome outcome = read_outcome(report, result.output);
  outcome.status = result.status;
  return outcome;
}

Outcome FrontEnds::c_api() {
  advsim_chip* chip = nullptr;
  char message[256];
  if (advsim_create(job_.chip.c_str(), words("c", true, true).c_str(), &chip, message,
                    sizeof message) != ADVSIM_OK)
    throw std::runtime_error(message);
  const advsim_status status = advsim_conclude(chip);
  Outcome outcome = read_outcome(folder_.path("c"), advsim_message(chip));
  outcome.status = status;
  const advsim_finding* reason = nullptr;
  for (std::size_t i = 0; advsim_diagnose(chip, i, &reason) == ADVSIM_OK; ++i)
    outcome.reasons.insert(reason->id);
  advsim_destroy(chip);
  return outcome;
}

Outcome FrontEnds::harness(Time end) {
  const CommandResult result =
      run_command({HARNESS_PROGRAM, job_.chip, words("harness", true, false), std::to_string(end)});
  Outcome outcome = read_outcome(folder_.path("harness"), result.output);
  std::istringstream lines(result.output);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind("reason ", 0) == 0) outcome.reasons.insert(line.substr(7));
    if (line == "live") outcome.last_live = true;
  }
  return outcome;
}

Outcome FrontEnds::dpi(Time end) {
  // The bench's own host runs the same scripts, edge by edge.
  const FrontEnd id = FrontEnd::c;
  const Request host =
      read_request(id, read_arguments(id, command::split_words(words("unused", true, false)),
                                      parse_part(job_.chip)));
  Simulator sim({job_.chip}, {words("dpi", false, false), "--level tlm"});
  sim.run(scripts_of(host.board));
  sim.run_for(end - sim.now);
  advsim_dpi_conclude(sim.handle, sim.now, 1);
  Outcome outcome =
      read_outcome(folder_.path("dpi"), sim.reports.empty() ? "" : sim.reports.back().second);

  // Each reason is one more occurrence of its finding.
  std::map<std::string, long long> before;
  for (const std::string& known : outcome.ids) before[known] = sim.count(known);
  const auto reasons = static_cast<std::size_t>(advsim_dpi_diagnose(sim.handle, sim.now, 0));
  for (const auto& [known, count] : before) {
    if (sim.count(known) > count) outcome.reasons.insert(known);
  }
  if (outcome.reasons.size() != reasons) outcome.reasons.insert("another");
  return outcome;
}

}  // namespace advsim::test
