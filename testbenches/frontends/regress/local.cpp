#include "advsim/testbenches/frontends/regress/local.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <list>
#include <sstream>

#include "advsim/testbenches/frontends/regress/process.hpp"

namespace advsim::regress {

namespace {

using WallClock = std::chrono::steady_clock;

constexpr const char* log_name = "output.log";

/// For a job that has been told to end, to print what it has found so far.
constexpr std::chrono::seconds grace{2};

/// A job's answer is a byte for its outcome and then texts, each between one of these and a 0.
enum AnswerPart : char { why_part = 'y', warning_part = 'w', waiver_part = 'u' };

std::string answer_for(Outcome outcome, const scenario::Judgement& judgement) {
  std::string answer(1, static_cast<char>(outcome));
  const auto add = [&answer](char part, std::string text) {
    std::replace(text.begin(), text.end(), '\0', ' ');
    answer += part + text + '\0';
  };
  add(why_part, judgement.why);
  for (const std::string& warning : judgement.warnings) add(warning_part, warning);
  for (const std::string& waiver : judgement.unused_waivers) add(waiver_part, waiver);
  return answer;
}

void take_answer(const std::string& answer, CaseResult& result) {
  result.outcome = static_cast<Outcome>(answer[0]);
  std::istringstream parts(answer.substr(1));
  for (std::string part; std::getline(parts, part, '\0');) {
    if (part[0] == why_part) result.why = part.substr(1);
    if (part[0] == warning_part) result.warnings.push_back(part.substr(1));
    if (part[0] == waiver_part) result.unused_waivers.push_back(part.substr(1));
  }
}

/// Only a verdict can be an expected failure: a crash or a bad input shows nothing of the defect.
void expect_failure(const std::string& reason, CaseResult& result) {
  if (result.outcome == Outcome::failed) {
    result.outcome = Outcome::expected_failure;
    result.why = "expected failure: " + reason + "\n" + result.why;
  } else if (result.outcome == Outcome::passed) {
    result.outcome = Outcome::failed;
    result.why = result.file + ": it passed, but is marked as an expected failure: " + reason;
  }
}

/// In the job's own process.
int do_job(const Job& job, const std::filesystem::path& folder, const LocalOptions& options,
           int answer) {
  Outcome outcome = Outcome::error;
  scenario::Judgement judgement;
  try {
    std::filesystem::create_directories(folder);
    const int log = command::checked_call(creat((folder / log_name).c_str(), 0666), log_name);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    std::setvbuf(stdout, nullptr, _IONBF, 0);  // The process may be killed.
    judgement = options.runner.run(
        job.scenario.value(),
        {folder, job.result.repeat, options.strict, options.keep_video, options.update_goldens});
    outcome = judgement.passed ? Outcome::passed : Outcome::failed;
  } catch (const InputError& error) {
    outcome = Outcome::bad_input;
    judgement.why = error.what();
  } catch (const std::exception& error) {
    judgement.why = error.what();
  }
  const std::string text = answer_for(outcome, judgement);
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
  WallClock::time_point deadline() const { return deadline_; }

  /// Unless it is over, tells it to end, and gives it this outcome.
  void stop(Outcome outcome, const std::string& why) {
    if (stopped_ || process_.status() == 0) return;
    stopped_ = true;
    job_.result.outcome = outcome;
    job_.result.why = why;
    process_.ask_to_end();
    deadline_ = WallClock::now() + grace;
  }

  /// If the job is over, completes its result.
  bool conclude() {
    const std::optional<int> status = process_.status();
    if (!status && WallClock::now() < deadline_) return false;
    if (!status && !stopped_) {
      stop(Outcome::timeout,
           fmt::format("stopped at its time limit of {} s", to_seconds(job_.timeout)));
      return false;
    }
    process_.kill();
    job_.result.seconds =
        std::round(std::chrono::duration<double, std::milli>(WallClock::now() - began_).count()) /
        1e3;
    if (status && !stopped_) read_answer(*status);
    tidy();
    return true;
  }

 private:
  void read_answer(int status) {
    CaseResult& result = job_.result;
    const std::string answer = process_.answer();
    if (status == 0 && !answer.empty()) {
      take_answer(answer, result);
      if (job_.scenario && !job_.scenario->expected_failure.empty())
        expect_failure(job_.scenario->expected_failure, result);
      return;
    }
    result.outcome = Outcome::crash;
    result.why = WIFSIGNALED(status) ? fmt::format("its process was ended by signal {} ({})",
                                                   WTERMSIG(status), strsignal(WTERMSIG(status)))
                                     : fmt::format("its process left with status {} and no result",
                                                   WEXITSTATUS(status));
  }

  /// A run that did not reach its verdict leaves only what it printed, and why it ended.
  void tidy() const {
    namespace fs = std::filesystem;
    const Outcome outcome = job_.result.outcome;
    std::error_code ignored;
    if (outcome == Outcome::passed && !keep_video_) fs::remove(folder_ / "video.raw");
    if (was_judged(outcome)) return;
    const std::vector<fs::path> paths(fs::directory_iterator(folder_, ignored), {});
    for (const fs::path& path : paths) {
      if (path.filename() != log_name) fs::remove_all(path);
    }
    std::ofstream(folder_ / log_name, std::ios::app) << "advsim: " << job_.result.why << '\n';
  }

  Job& job_;
  std::filesystem::path folder_;
  bool keep_video_;
  WallClock::time_point began_ = WallClock::now();
  WallClock::time_point deadline_ =
      began_ + std::chrono::nanoseconds(job_.timeout / nanoseconds(1));
  bool stopped_ = false;
  Process process_;
};

/// Until a job ends or is due. Gives the signal that came instead, or 0.
int await_jobs(const std::list<RunningJob>& running, Interruptions& interruptions) {
  WallClock::duration wait = std::chrono::seconds(1);
  for (const RunningJob& job : running) wait = std::min(wait, job.deadline() - WallClock::now());
  try {
    interruptions.wait(std::chrono::ceil<std::chrono::milliseconds>(std::max(wait, {})));
  } catch (const Interrupted& interrupted) {
    return interrupted.signal;
  }
  return 0;
}

}  // namespace

void run_locally(std::vector<Job>& jobs, const std::filesystem::path& folder,
                 const LocalOptions& options, Interruptions& interruptions,
                 const std::function<void(const CaseResult&)>& show) {
  std::list<RunningJob> running;  // In the jobs' order.
  int signal = 0;
  std::string why_stopped;
  const auto note = [&](const CaseResult& result) {
    if (options.fail_fast && is_failure(result.outcome) && why_stopped.empty())
      why_stopped = "--fail-fast stopped at " + full_name(result);
  };
  auto next = jobs.begin();
  for (auto shown = jobs.begin();;) {
    for (; next != jobs.end() && running.size() < options.parallel; ++next) {
      if (!next->scenario) {
        note(next->result);
      } else if (why_stopped.empty()) {
        running.emplace_back(*next, folder, options, interruptions);
      } else {
        next->result.outcome = Outcome::not_run;
        next->result.why = why_stopped;
      }
    }
    for (; shown != next && (running.empty() || &*shown != &running.front().job()); ++shown)
      show(shown->result);
    if (running.empty()) break;

    if (const int caught = await_jobs(running, interruptions)) {
      signal = caught;
      why_stopped = "the regression was interrupted";
      for (RunningJob& job : running) job.stop(Outcome::not_run, why_stopped);
    }
    running.remove_if([&note](RunningJob& job) {
      if (!job.conclude()) return false;
      note(job.job().result);
      return true;
    });
  }
  if (signal != 0) throw Interrupted(signal);
}

}  // namespace advsim::regress
