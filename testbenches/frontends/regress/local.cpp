#include "advsim/testbenches/frontends/regress/local.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <list>

#include "advsim/testbenches/frontends/regress/process.hpp"

namespace advsim::regress {

namespace {

using WallClock = std::chrono::steady_clock;

constexpr const char* log_name = "output.log";

/// In the job's own process. It answers with its outcome, its note and its reasons, each ending in
/// a 0.
int do_job(const Job& job, const std::filesystem::path& folder, const LocalOptions& options,
           int answer) {
  Outcome outcome = Outcome::error;
  scenario::Judgement judgement;
  try {
    std::filesystem::create_directories(folder);
    const int log = command::checked_call(creat((folder / log_name).c_str(), 0666), log_name);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    judgement = options.runner.run(job.scenario.value(),
                                   {folder, job.result.repeat, false, options.keep_video});
    outcome = judgement.passed ? Outcome::passed : Outcome::failed;
  } catch (const InputError& error) {
    outcome = Outcome::bad_input;
    judgement.why = error.what();
  } catch (const std::exception& error) {
    judgement.why = error.what();
  }
  std::replace(judgement.why.begin(), judgement.why.end(), '\0', ' ');
  const std::string text =
      static_cast<char>(outcome) + judgement.note + '\0' + judgement.why + '\0';
  return write(answer, text.data(), text.size()) == static_cast<ssize_t>(text.size()) ? 0 : 1;
}

class RunningJob {
 public:
  RunningJob(Job& job, const std::filesystem::path& root, const LocalOptions& options,
             const Interruptions& interruptions)
      : job_(job),
        folder_(root / job.result.folder),
        keep_video_(options.keep_video),
        process_(interruptions, [&](int answer) { return do_job(job, folder_, options, answer); }) {
  }

  const Job& job() const { return job_; }
  WallClock::time_point deadline() const {
    return began_ + std::chrono::nanoseconds(job_.timeout / nanoseconds(1));
  }

  /// If the job is over or overdue, completes its result.
  bool conclude() {
    const std::optional<int> status = process_.status();
    if (!status && WallClock::now() < deadline()) return false;
    process_.kill();
    CaseResult& result = job_.result;
    result.seconds =
        std::round(std::chrono::duration<double, std::milli>(WallClock::now() - began_).count()) /
        1e3;
    if (status) {
      read_answer(*status);
    } else {
      result.outcome = Outcome::timeout;
      result.why = fmt::format("stopped at its time limit of {} s", to_seconds(job_.timeout));
    }
    tidy();
    return true;
  }

 private:
  void read_answer(int status) {
    CaseResult& result = job_.result;
    const std::string answer = process_.answer();
    if (status == 0 && answer.size() >= 3) {
      result.outcome = static_cast<Outcome>(answer[0]);
      result.note = &answer[1];
      result.why = &answer[2 + result.note.size()];
      return;
    }
    result.outcome = Outcome::crash;
    result.why = WIFSIGNALED(status) ? fmt::format("its process was ended by signal {} ({})",
                                                   WTERMSIG(status), strsignal(WTERMSIG(status)))
                                     : fmt::format("its process left with status {} and no result",
                                                   WEXITSTATUS(status));
  }

  /// A run that did not reach its verdict leaves only what it printed.
  void tidy() const {
    namespace fs = std::filesystem;
    const Outcome outcome = job_.result.outcome;
    std::error_code ignored;
    if (outcome == Outcome::passed && !keep_video_) fs::remove(folder_ / "video.raw");
    if (outcome == Outcome::passed || outcome == Outcome::failed) return;
    const std::vector<fs::path> paths(fs::directory_iterator(folder_, ignored), {});
    for (const fs::path& path : paths) {
      if (path.filename() != log_name) fs::remove_all(path);
    }
  }

  Job& job_;
  std::filesystem::path folder_;
  bool keep_video_;
  WallClock::time_point began_ = WallClock::now();
  Process process_;
};

}  // namespace

void run_locally(std::vector<Job>& jobs, const std::filesystem::path& folder,
                 const LocalOptions& options, Interruptions& interruptions,
                 const std::function<void(const CaseResult&)>& show) {
  std::list<RunningJob> running;  // In the jobs' order.
  auto next = jobs.begin();
  for (auto shown = jobs.begin();;) {
    for (; next != jobs.end() && running.size() < options.parallel; ++next) {
      if (next->scenario) running.emplace_back(*next, folder, options, interruptions);
    }
    for (; shown != next && (running.empty() || &*shown != &running.front().job()); ++shown)
      show(shown->result);
    if (running.empty()) return;

    WallClock::duration wait = std::chrono::seconds(1);
    for (const RunningJob& job : running) wait = std::min(wait, job.deadline() - WallClock::now());
    interruptions.wait(std::chrono::ceil<std::chrono::milliseconds>(std::max(wait, {})));
    running.remove_if([](RunningJob& job) { return job.conclude(); });
  }
}

}  // namespace advsim::regress
