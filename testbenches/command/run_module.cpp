#include "testbenches/command/run_module.hpp"

#include <fmt/core.h>

#include <csignal>
#include <optional>

#include "models/base/margins_module.hpp"
#include "testbenches/command/bench_module.hpp"
#include "testbenches/command/progress.hpp"

namespace advsim::command {

namespace {

volatile std::sig_atomic_t interrupted_by = 0;

void note_signal(int signal) {
  interrupted_by = signal;
  std::signal(signal, SIG_DFL);  // A second one ends even a run that is blocked on a pipe.
}

void print_summary(const RunRequest& request, const Bench& bench, const Results& results,
                   const FindingLog& findings) {
  for (const Finding& finding : findings.all()) {
    if (!request.quiet || finding.severity != Severity::note)
      fmt::print(stderr, "{}\n", to_string(finding));
  }
  if (request.quiet) return;
  const int frames = bench.frames_seen();
  fmt::print("{} frame{} in {}", frames, frames == 1 ? "" : "s", format_time(bench.now()));
  if (const std::optional<Frame>& last = results.last_frame()) {
    fmt::print("; the last, {}x{}{}, is {}/last.png\n", last->width, last->height,
               last->interlaced ? "i" : "p", request.out);
  } else {
    fmt::print("; see {}/report.json\n", request.out);
  }
}

}  // namespace

int run(RunRequest request, const std::vector<std::string>& words) {
  Results results(request.out, request.board);
  results.set_command("run", words);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, note_signal);

  Bench bench("bench", request, results);
  {
    Progress progress(!request.quiet);
    while (!bench.done() && interrupted_by == 0) {
      bench.step();
      progress.show(bench.now(), bench.frames_seen(),
                    bench.board().locked() ? "locked" : "not locked");
    }
  }
  if (interrupted_by != 0) {
    fmt::print(stderr, "advsim: interrupted; {} is as it was\n", request.out);
    return 128 + interrupted_by;
  }

  const FindingLog findings = bench.conclude();
  results.finish(bench.now(), findings);
  if (!request.quiet && request.levels.check_timing)
    fmt::print("{}\n", to_string(collect_margins(bench)));
  print_summary(request, bench, results, findings);
  return findings.has(Severity::error) ? 1 : 0;
}

}  // namespace advsim::command
