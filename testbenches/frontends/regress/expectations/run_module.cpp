#include "advsim/testbenches/frontends/regress/expectations/run_module.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <utility>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/core/margins_module.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/frontends/cli/bench_module.hpp"
#include "advsim/testbenches/frontends/regress/expectations/judge.hpp"
#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"
#include "advsim/testbenches/frontends/regress/expectations/request.hpp"

namespace advsim::scenario {

namespace {

/// What a failing case leaves in video.raw.
constexpr int frames_of_evidence = 4;

/// A scenario's paths count from its folder.
class InFolderOf {
 public:
  explicit InFolderOf(const Scenario& scenario) {
    std::filesystem::current_path(std::filesystem::absolute(scenario.file).parent_path());
  }
  ~InFolderOf() {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
  }
  InFolderOf(const InFolderOf&) = delete;
  InFolderOf& operator=(const InFolderOf&) = delete;

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

/// Shows a judge what the board puts out.
class JudgeModule : public sc_core::sc_module {
 public:
  JudgeModule(const sc_core::sc_module_name& name, command::Bench& bench, Judge& judge)
      : sc_module(name), bench_(bench), judge_(judge) {
    bench.board().receiver().frames(frames_);
    bench.board().listen(audio_);
    for (const Time time : judge.peek_times())
      bench.at(time, [this] { judge_.peek(bench_.now(), bench_.board().view()); });

    SC_HAS_PROCESS(JudgeModule);
    SC_METHOD(note_edges);
    dont_initialize();
    for (const std::string& pin : interrupt_pins(bench.board().view().part())) {
      const sc_core::sc_signal<bool>* wire = bench.board().find_wire(pin);
      sensitive << *wire;
      wires_.push_back(wire);
    }
  }

 private:
  void note_edges() {
    for (const sc_core::sc_signal<bool>* wire : wires_) {
      if (wire->event()) judge_.add_edge(bench_.now(), wire->basename(), wire->read());
    }
  }

  command::Bench& bench_;
  Judge& judge_;
  std::vector<const sc_core::sc_signal<bool>*> wires_;
  In<Frame> frames_{
      "frames", [this](const Frame& frame) { judge_.add(frame, bench_.session.is_live(frame)); }};
  In<AudioBlock> audio_{"audio", [this](const AudioBlock& block) { judge_.add(block); }};
};

/// A name that no waveform has shows only once the board stands.
std::unique_ptr<command::Bench> make_bench(const Scenario& scenario, Request& request) {
  try {
    return std::make_unique<command::Bench>("bench", request);
  } catch (const OptionError& error) {
    throw in_scenario(scenario, error);
  }
}

std::vector<std::string> with_goldens(std::vector<std::string> files, const Scenario& scenario) {
  for (const Expectation& expectation : scenario.expectations) {
    const auto* check = std::get_if<PictureCheck>(&expectation.check);
    if (check != nullptr && is_golden(*check)) files.push_back(check->reference);
  }
  std::sort(files.begin(), files.end());
  files.erase(std::unique(files.begin(), files.end()), files.end());
  return files;
}

Ending ending_of(command::Bench& bench) {
  BoardModule& board = bench.board();
  const Session& session = bench.session;
  Ending ending{bench.now(),
                board.view(),
                session.findings(),
                collect_margins(board),
                session.diagnose(bench.now(), board),
                {}};
  board.take_cec_log(ending.cec);
  return ending;
}

std::vector<std::string> check_case(const Scenario& scenario) {
  const InFolderOf folder(scenario);
  const Request request = request_for(scenario);
  const Judge judge(scenario, circumstances_of(scenario, request));
  return with_goldens(request.inputs, scenario);
}

Judgement run_case(const Scenario& scenario, const CaseOptions& options) {
  const std::string file = std::filesystem::absolute(scenario.file);
  const InFolderOf folder(scenario);
  Request request = request_for(scenario);
  Judge judge(scenario, circumstances_of(scenario, request), options.update_goldens);
  const std::vector<std::string> inputs = request.inputs;
  request.inputs = with_goldens(inputs, scenario);
  request.out = options.out;
  request.strict = request.strict || options.strict;
  if (!options.keep_video && !request.keep_frames) request.keep_frames = frames_of_evidence;
  const std::unique_ptr<command::Bench> bench = make_bench(scenario, request);
  command::Results& results = *bench->session.results();
  BoardModule& board = bench->board();
  const JudgeModule onlooker("judge", *bench, judge);
  for (const Event& event : scenario.events) {
    bench->at(event.at, [&] { results.mark(event.at, event.text); });
    if (const auto* change = std::get_if<ScriptPinChange>(&event.action))
      bench->at(event.at, [&board, change] { board.set_pin(*change); });
  }
  command::catch_interruption();
  while (!bench->done() && command::interrupted_by() == 0) bench->step();
  if (const int signal = command::interrupted_by()) {
    // As at its time limit. The log keeps what it has found.
    bench->explain();
    command::print_findings(bench->session, false);
    std::raise(signal);
  }

  bench->explain();
  command::print_findings(bench->session, false);
  Conclusion conclusion = judge.conclude(ending_of(*bench));
  html::Verdict& verdict = conclusion.verdict;
  verdict.repeat = options.repeat;
  Judgement judgement{verdict.passed == true, verdict.why, std::move(conclusion.warnings),
                      bench->session.unused_waivers()};
  if (options.update_goldens) {
    record_goldens({file, verdict.title, judgement.passed, inputs, std::move(conclusion.goldens)},
                   results.folder());
  }
  results.verdict() = std::move(verdict);
  bench->finish();
  return judgement;
}

}  // namespace

Runner bench_runner() { return {run_case, check_case}; }

}  // namespace advsim::scenario
