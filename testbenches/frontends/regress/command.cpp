#include "advsim/testbenches/frontends/regress/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <iterator>
#include <set>

#include "advsim/testbenches/frontends/regress/console.hpp"
#include "advsim/testbenches/frontends/regress/coverage_goal.hpp"
#include "advsim/testbenches/frontends/regress/expectations/goldens.hpp"
#include "advsim/testbenches/frontends/regress/inputs.hpp"
#include "advsim/testbenches/frontends/regress/merge.hpp"
#include "advsim/testbenches/frontends/regress/options.hpp"

namespace advsim::regress {

namespace {

void keep_shard(Plan& plan, const Shard& shard) {
  const auto elsewhere = [&](const Job& job) { return !shard.has(job.result.index); };
  plan.jobs.erase(std::remove_if(plan.jobs.begin(), plan.jobs.end(), elsewhere), plan.jobs.end());
}

int list_cases(const Options& options) {
  Plan plan = make_plan(options.selection);
  keep_shard(plan, options.shard);
  Interruptions interruptions;
  std::set<std::string> errors;  // The cases of a matrix share theirs.
  for (const Job& job : plan.jobs) {
    std::string error = job.result.outcome == Outcome::bad_input ? job.result.why : "";
    if (job.scenario) error = inspect(*job.scenario, options.local.runner, interruptions).error;
    interruptions.check();
    if (error.empty()) {
      say(full_name(job.result));
    } else if (errors.insert(error).second) {
      say("advsim: " + error, stderr);
    }
  }
  return errors.empty() ? 0 : 2;
}

/// For a verdict on the regression as a whole.
void add_closing_case(Record& record, CaseResult result, bool quiet) {
  result.index = record.cases.empty() ? 0 : record.cases.back().index + 1;
  show(result, quiet);
  record.cases.push_back(std::move(result));
}

int finish(const Options& options, Folder& folder, Record& record) {
  if (options.min_coverage && record.count(Outcome::not_run) == 0) {
    add_closing_case(record, judge_coverage(folder.coverage(), *options.min_coverage),
                     options.quiet);
  }
  folder.commit(record);
  show_closing(record, options.out, options.quiet);
  return record.exit_status();
}

int merge_shards(const Options& options) {
  const std::vector<std::string>& paths = options.selection.paths;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path, options.out, ignored))
      throw InputError("--out", path + " is among the folders to merge");
  }
  const Shards shards = read_shards(paths);
  Record record = merge(shards);
  Interruptions interruptions;
  Folder folder(options.out, record.cases, {});
  for (const auto& [path, shard] : shards.finished) {
    interruptions.check();
    folder.adopt(path, shard);
  }
  for (const CaseResult& result : record.cases) show(result, options.quiet);
  return finish(options, folder, record);
}

std::vector<CaseResult> results_of(const Plan& plan) {
  std::vector<CaseResult> results;
  results.reserve(plan.jobs.size());
  for (const Job& job : plan.jobs) results.push_back(job.result);
  return results;
}

/// However many cases it cost, it is one failure.
CaseResult interruption_of(const Record& record, int signal) {
  CaseResult lost;
  lost.name = record.shard.count > 1 ? record.shard.name() : "regression";
  lost.why = fmt::format("interrupted by signal {} ({}), with {} of {} cases not run", signal,
                         strsignal(signal), record.count(Outcome::not_run), record.cases.size());
  return lost;
}

void run_jobs(Options& options, Plan& plan, Folder& folder, Interruptions& interruptions) {
  if (options.slurm) {
    options.slurm->tasks = std::min(options.slurm->tasks, plan.jobs.size());
    run_on_slurm(plan, folder, *options.slurm, interruptions);
    for (const Job& job : plan.jobs) show(job.result, options.quiet);
    return;
  }
  run_locally(plan.jobs, folder.staging(), options.local, interruptions,
              [&](const CaseResult& result) {
                folder.adopt(result);
                show(result, options.quiet);
              });
}

void update_goldens(const std::vector<Job>& jobs, const Folder& folder) {
  std::vector<std::string> folders;
  for (const Job& job : jobs) {
    if (was_judged(job.result.outcome)) folders.push_back(folder.staging() / job.result.folder);
  }
  const std::vector<std::string> changes = scenario::update_goldens(folders);
  for (const std::string& change : changes) say(change);
  if (changes.empty()) say("No golden changed.");
}

int run_cases(Options options) {
  Plan plan = make_plan(options.selection);
  Interruptions interruptions;
  const std::vector<std::filesystem::path> files =
      inputs_of(plan.jobs, options.local.runner, interruptions);
  keep_shard(plan, options.shard);
  std::vector<std::filesystem::path> inputs = files;
  if (const std::optional<std::string>& earlier = options.selection.rerun)
    inputs.push_back(std::filesystem::path(*earlier) / Record::file_name);
  Folder folder(options.out, results_of(plan), inputs);
  std::transform(files.begin(), files.end(), std::back_inserter(plan.inputs), hashed);

  int signal = 0;
  try {
    run_jobs(options, plan, folder, interruptions);
    // Before the results, which must not be green if the goldens are refused.
    if (options.local.update_goldens) update_goldens(plan.jobs, folder);
  } catch (const Interrupted& interrupted) {
    signal = interrupted.signal;
  }
  Record record{plan.hash, options.shard, results_of(plan), {}, plan.inputs, signal != 0};
  if (signal != 0) add_closing_case(record, interruption_of(record, signal), options.quiet);
  const int status = finish(options, folder, record);
  return signal == 0 ? status : 128 + signal;
}

}  // namespace

int run_command(const std::vector<std::string>& words, scenario::Runner runner) {
  std::optional<Options> options = read_options(words);
  if (!options) return 0;
  options->local.runner = runner;
  try {
    if (options->list) return list_cases(*options);
    // Each then shows as a write that failed.
    for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
    return options->merge ? merge_shards(*options) : run_cases(*options);
  } catch (const Interrupted& interrupted) {
    say("advsim: interrupted", stderr);
    return 128 + interrupted.signal;
  }
}

}  // namespace advsim::regress
