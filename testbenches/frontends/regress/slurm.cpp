#include "advsim/testbenches/frontends/regress/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <map>
#include <sstream>
#include <thread>

#include "advsim/testbenches/frontends/regress/process.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

using namespace std::chrono_literals;

// Whatever a user has named comes as an argument, so no shell ever reads it as code.
constexpr const char* task_script = R"(#!/bin/sh
staging=$1 tasks=$2
cd -- "$3" || exit
shift 3
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$tasks" --out "$staging/task-$SLURM_ARRAY_TASK_ID"
)";

struct Reply {
  bool ok = false;
  std::string text;  ///< Standard output and error.
};

/// Such as SQUEUE_PARTITION: each is a filter, and could hide the array.
void forget_slurm_filters() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (text.rfind("SQUEUE_", 0) == 0 || text.rfind("SCANCEL_", 0) == 0)
      names.emplace_back(text.substr(0, text.find('=')));
  }
  for (const std::string& name : names) unsetenv(name.c_str());
}

/// The "%N" of the user's own array, which ours replaces; empty if there is none.
std::string array_limit(const std::vector<std::string>& options) {
  const char* variable = std::getenv("SBATCH_ARRAY_INX");
  std::string array = variable == nullptr ? "" : variable;
  for (const std::string& option : options) {
    if (option.rfind("--ar", 0) == 0 || option.rfind("-a", 0) == 0) array = option;
  }
  return array.substr(std::min(array.find('%'), array.size()));
}

fs::path task_folder(const fs::path& staging, std::size_t number) {
  return staging / fmt::format("task-{}", number);
}

Reply ask_slurm(const Interruptions& interruptions, std::vector<std::string> words) {
  Process process(interruptions, [&words](int answer) {
    setpgid(0, 0);  // A Ctrl-C must not cost the id of a job that has been submitted.
    forget_slurm_filters();
    dup2(answer, STDOUT_FILENO);
    dup2(answer, STDERR_FILENO);
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](std::string& word) { return word.data(); });
    execvp(arguments[0], arguments.data());
    std::fprintf(stderr, "cannot run %s: %s", arguments[0], std::strerror(errno));
    return EXIT_FAILURE;
  });
  const bool ok = process.finish() == 0;
  const std::string text = process.answer();
  return {ok, text.substr(0, text.find_last_not_of('\n') + 1)};
}

bool is_final(const std::string& state) {
  constexpr std::array states{"BOOT_FAIL", "CANCELLED",     "COMPLETED", "DEADLINE", "FAILED",
                              "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED",  "TIMEOUT"};
  return std::count(states.begin(), states.end(), state) != 0;
}

/// Slurm gives % a meaning here. A backslash takes that away, from %a too, so there are no logs
/// then.
std::string log_pattern(const fs::path& staging) {
  std::string pattern;
  for (const char letter : staging.string()) {
    if (letter == '\\') return "/dev/null";
    pattern.append(letter == '%' ? 2 : 1, letter);
  }
  return pattern + "/task-%a.log";
}

class JobArray {
 public:
  JobArray(const fs::path& staging, const SlurmOptions& options, Interruptions& interruptions)
      : interruptions_(interruptions), staging_(staging), tasks_(options.tasks) {
    const fs::path script = staging / "task.sh";
    if (!(std::ofstream(script) << task_script << std::flush))
      throw std::runtime_error(script.string() + ": cannot write: " + std::strerror(errno));
    std::vector<std::string> words{"sbatch", "--job-name=advsim", "--no-requeue"};
    words.insert(words.end(), options.sbatch.begin(), options.sbatch.end());
    words.insert(
        words.end(),
        {"--parsable", fmt::format("--array=1-{}{}", options.tasks, array_limit(options.sbatch)),
         "--output=" + log_pattern(staging), script, staging, std::to_string(options.tasks),
         fs::current_path(), fs::read_symlink("/proc/self/exe"), "regress"});
    words.insert(words.end(), options.words.begin(), options.words.end());
    read_id(ask_slurm(interruptions_, words));
  }

  ~JobArray() { cancel(); }
  JobArray(const JobArray&) = delete;
  JobArray& operator=(const JobArray&) = delete;

  /// Waits a while for the tasks to go, since their folder is about to.
  void cancel() {
    try {
      if (over_) return;
      if (!ask({"scancel", id_}).ok)
        std::fprintf(stderr, "advsim: scancel %s failed\n", id_.c_str());
      for (int tries = 0; tries < 120 && poll() && !over_; ++tries)
        std::this_thread::sleep_for(500ms);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "advsim: cannot cancel Slurm job %s: %s\n", id_.c_str(), error.what());
    }
    over_ = true;
  }

  const std::string& id() const { return id_; }

  /// Asks less often as time goes by, to spare the controller.
  void wait() {
    constexpr auto patience = 10min;
    const auto began = std::chrono::steady_clock::now();
    for (auto heard = began; !over_;) {
      const auto now = std::chrono::steady_clock::now();
      const auto pause = std::chrono::ceil<std::chrono::milliseconds>((now - began) / 20);
      interruptions_.check();  // It also forgets the end of the last squeue.
      interruptions_.wait(std::clamp<std::chrono::milliseconds>(pause, 1s, 30s));
      if (poll()) heard = now;
      if (now - heard <= patience) continue;
      std::fprintf(stderr, "advsim: squeue does not show job %s: %s\n", id_.c_str(),
                   complaint_.c_str());
      cancel();
    }
  }

  /// As last seen.
  std::string state(std::size_t task) const {
    const auto found = states_.find(std::to_string(task));
    return found != states_.end() && is_final(found->second) ? found->second
                                                             : "gone from the queue";
  }

 private:
  /// "ID" or "ID;CLUSTER", perhaps among warnings.
  void read_id(const Reply& reply) {
    std::istringstream lines(reply.text);
    for (std::string line; reply.ok && std::getline(lines, line);) {
      const std::size_t end = std::min(line.find(';'), line.size());
      if (end == 0 || line.find_first_not_of("0123456789") < end) continue;
      id_ = line.substr(0, end);
      if (end < line.size()) cluster_ = line.substr(end + 1);
      return;
    }
    throw InputError("--slurm", "no job was submitted: " + reply.text);
  }

  Reply ask(std::vector<std::string> words) const {
    if (!cluster_.empty()) words.push_back("--clusters=" + cluster_);
    return ask_slurm(interruptions_, std::move(words));
  }

  bool all_left_results() const {
    const fs::directory_iterator listing(staging_);  // Makes NFS look again.
    for (std::size_t number = 1; number <= tasks_; ++number) {
      if (!is_finished(task_folder(staging_, number))) return false;
    }
    return true;
  }

  /// False if Slurm said nothing of the array, which may then still be running.
  bool poll() {
    const Reply reply = ask({"squeue", "--noheader", "--all", "--array", "--states=all",
                             "--jobs=" + id_, "--format=task %K %T"});
    complaint_ = reply.text;
    bool heard = !reply.ok && reply.text.find("Invalid job id") != std::string::npos;
    if (!reply.ok && !heard) return false;
    bool all_final = true;
    std::istringstream lines(reply.text);
    for (std::string line, mark, task, state; std::getline(lines, line);) {
      if (!(std::istringstream(line) >> mark >> task >> state) || mark != "task") continue;
      states_[task] = state;
      heard = true;
      all_final = all_final && is_final(state);
    }
    over_ = heard ? all_final : all_left_results();
    return heard;
  }

  Interruptions& interruptions_;
  fs::path staging_;
  std::size_t tasks_;
  std::string id_;
  std::string cluster_;
  std::map<std::string, std::string> states_;
  std::string complaint_;
  bool over_ = false;
};

std::string end_of_log(const fs::path& path) {
  constexpr std::streamoff longest = 2000;
  std::ifstream file(path, std::ios::ate);
  file.seekg(std::max<std::streamoff>(file.tellg() - longest, 0));
  const std::string text(std::istreambuf_iterator<char>(file), {});
  return text.empty() ? "" : "\nits log ends:\n" + text.substr(0, text.find_last_not_of('\n') + 1);
}

/// Gives the reason if some of the task's results cannot be had.
std::optional<std::string> take_results(Plan& plan, Folder& folder, const fs::path& task) {
  Record record;
  try {
    record = read_finished(task);
  } catch (const InputError&) {
    return "left no results";
  }
  if (record.plan != plan.hash) return "found other scenarios than were submitted";
  if (const auto path = first_difference(plan.inputs, record.inputs.value_or(plan.inputs)))
    return "found another " + *path + " than was submitted";
  folder.adopt(task, record);
  for (CaseResult& result : record.cases) {
    if (result.file.empty()) continue;
    CaseResult& planned = plan.jobs.at(result.index).result;
    result.repeat = planned.repeat;
    if (record.interrupted && result.outcome == Outcome::not_run) result.outcome = Outcome::lost;
    planned = result;
  }
  if (record.interrupted) return "was interrupted";
  return std::nullopt;
}

/// A case with no result gets the outcome `otherwise`.
void gather(Plan& plan, Folder& folder, const JobArray& array, std::size_t tasks,
            Outcome otherwise) {
  // Opening the folder makes NFS look again, and see what the tasks wrote.
  const fs::directory_iterator listing(folder.staging());
  for (std::size_t number = 1; number <= tasks; ++number) {
    const fs::path task = task_folder(folder.staging(), number);
    const std::optional<std::string> trouble = take_results(plan, folder, task);
    if (!trouble) continue;
    const std::string why =
        fmt::format("Slurm task {}_{} ({}) {}{}", array.id(), number, array.state(number), *trouble,
                    end_of_log(task.string() + ".log"));
    for (std::size_t index = number - 1; index < plan.jobs.size(); index += tasks) {
      CaseResult& result = plan.jobs[index].result;
      if (result.outcome != Outcome::lost) continue;
      result.outcome = otherwise;
      result.why = why;
    }
  }
}

}  // namespace

void run_on_slurm(Plan& plan, Folder& folder, const SlurmOptions& options,
                  Interruptions& interruptions) {
  JobArray array(folder.staging(), options, interruptions);
  std::fprintf(stderr, "advsim: waiting for Slurm job %s, an array of %zu\n", array.id().c_str(),
               options.tasks);
  try {
    array.wait();
  } catch (const Interrupted&) {
    array.cancel();
    gather(plan, folder, array, options.tasks, Outcome::not_run);
    throw;
  }
  gather(plan, folder, array, options.tasks, Outcome::lost);
}

}  // namespace advsim::regress
