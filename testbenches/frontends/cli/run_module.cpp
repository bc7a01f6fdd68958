#include "advsim/testbenches/frontends/cli/run_module.hpp"

#include <fmt/core.h>

#include <optional>

#include "advsim/models/core/margins_module.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/frontends/cli/bench_module.hpp"
#include "advsim/testbenches/frontends/cli/progress.hpp"

namespace advsim::command {

namespace {

std::string summary_of(const Bench& bench, const std::string& out) {
  const int frames = bench.session.frames_seen();
  const std::string count =
      fmt::format("{} frame{} in {}", frames, frames == 1 ? "" : "s", format_time(bench.now()));
  const std::optional<Frame>& last = bench.session.results()->last_frame();
  if (!last) return fmt::format("{}; see {}/report.json", count, out);
  return fmt::format("{}; the last, {}x{}{}, is {}/last.png", count, last->width, last->height,
                     last->interlaced ? "i" : "p", out);
}

}  // namespace

int run(const std::vector<std::string>& words) {
  const Arguments arguments = read_arguments(FrontEnd::run, words);
  if (arguments.has("help")) {
    fmt::print("{}", run_help());
    return 0;
  }
  Request request = read_request(FrontEnd::run, arguments);
  request.out = arguments.text("out");
  catch_interruption();

  Bench bench("bench", request);
  Session& session = bench.session;
  describe_command(session, "run", words);
  {
    Progress progress(!request.quiet);
    while (!bench.done() && interrupted_by() == 0) {
      bench.step();
      progress.show(bench.now(), session.frames_seen(),
                    bench.board().view().locked() ? "locked" : "not locked");
    }
  }
  if (interrupted_by() != 0) {
    fmt::print(stderr, "advsim: interrupted; {} is as it was\n", request.out);
    return 128 + interrupted_by();
  }

  const std::string summary = summary_of(bench, request.out);
  bench.explain();
  bench.finish();
  if (!request.quiet && request.levels.check_timing)
    fmt::print("{}\n", to_string(collect_margins(bench)));
  print_findings(session, request.quiet);
  if (!request.quiet) fmt::print("{}\n", summary);
  return session.exit_status();
}

}  // namespace advsim::command
