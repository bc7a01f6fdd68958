#include "advsim/testbenches/frontends/regress/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <sstream>

#include "advsim/testbenches/frontends/regress/junit.hpp"
#include "advsim/testbenches/frontends/regress/merge.hpp"
#include "advsim/testbenches/frontends/regress/options.hpp"

namespace advsim::regress {

namespace {

/// A reader that has gone away must not cost the results.
void say(const std::string& line, std::FILE* stream = stdout) {
  std::fputs((printable(line) + "\n").c_str(), stream);
  std::fflush(stream);
}

void show(const CaseResult& result, bool quiet) {
  const bool passed = result.outcome == Outcome::passed;
  if (passed && quiet) return;
  say(fmt::format("{:<9} {:6.1f} s  {}", to_string(result.outcome), result.seconds,
                  full_name(result)));
  std::istringstream reasons(result.why);
  std::FILE* stream = result.outcome == Outcome::bad_input ? stderr : stdout;
  for (std::string line; std::getline(reasons, line);) say("    " + line, stream);
  if (!result.note.empty()) say("    note: " + result.note);
  if (!passed && !result.repeat.empty()) say("    repeat: " + result.repeat);
}

Plan plan_for(const Options& options) {
  Plan plan = make_plan(options.selection);
  const auto elsewhere = [&](const Job& job) { return !options.shard.has(job.result.index); };
  plan.jobs.erase(std::remove_if(plan.jobs.begin(), plan.jobs.end(), elsewhere), plan.jobs.end());
  return plan;
}

int list_cases(const Options& options) {
  int status = 0;
  for (const Job& job : plan_for(options).jobs) {
    job.scenario ? say(full_name(job.result)) : say("advsim: " + job.result.why, stderr);
    if (!job.scenario) status = 2;
  }
  return status;
}

int finish(const Options& options, Folder& folder, const Record& record,
           Interruptions& interruptions) {
  interruptions.check();
  folder.commit(record);
  say(fmt::format("{} passed, {} failed; see {}", record.cases.size() - record.failures(),
                  record.failures(), (std::filesystem::path(options.out) / "index.html").string()));
  return record.exit_status();
}

int merge_shards(const Options& options) {
  const std::vector<std::string>& paths = options.selection.paths;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path, options.out, ignored))
      throw InputError("--out", path + " is among the folders to merge");
  }
  const std::vector<Record> shards = read_shards(paths);
  Interruptions interruptions;
  Folder folder(options.out);
  for (std::size_t i = 0; i < shards.size(); ++i) {
    interruptions.check();
    folder.adopt(paths[i], shards[i]);
  }
  const Record record = merge(shards);
  for (const CaseResult& result : record.cases) show(result, options.quiet);
  return finish(options, folder, record, interruptions);
}

int run_cases(Options options) {
  Plan plan = plan_for(options);
  Interruptions interruptions;
  Folder folder(options.out);
  if (options.slurm) {
    options.slurm->tasks = std::min(options.slurm->tasks, plan.jobs.size());
    run_on_slurm(plan, folder, *options.slurm, interruptions);
    for (const Job& job : plan.jobs) show(job.result, options.quiet);
  } else {
    run_locally(plan.jobs, folder.staging(), options.local, interruptions,
                [&](const CaseResult& result) {
                  folder.adopt(result);
                  show(result, options.quiet);
                });
  }
  Record record{plan.hash, options.shard, {}, {}};
  for (const Job& job : plan.jobs) record.cases.push_back(job.result);
  return finish(options, folder, record, interruptions);
}

}  // namespace

int run_command(const std::vector<std::string>& words, scenario::Runner runner) {
  std::optional<Options> options = read_options(words);
  if (!options) return 0;
  if (options->list) return list_cases(*options);
  options->local.runner = runner;
  // Each then shows as a write that failed.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  try {
    return options->merge ? merge_shards(*options) : run_cases(*options);
  } catch (const Interrupted& interrupted) {
    say("advsim: interrupted; " + options->out + " holds no results", stderr);
    return 128 + interrupted.signal;
  }
}

}  // namespace advsim::regress
