#include "advsim/testbenches/frontends/regress/expectations/run_module.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/frontends/cli/bench_module.hpp"
#include "advsim/testbenches/frontends/regress/expectations/judge.hpp"
#include "advsim/testbenches/frontends/regress/expectations/request.hpp"

namespace advsim::scenario {

namespace {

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
  In<Frame> frames_{"frames", [this](const Frame& frame) { judge_.add(frame); }};
  In<AudioBlock> audio_{"audio", [this](const AudioBlock& block) { judge_.add(block); }};
};

std::string note_on_corner(const Scenario& scenario, const BoardLevels& levels) {
  for (const Level level : {levels.input, levels.i2c, levels.video, levels.audio}) {
    if (level == Level::pins) return "";
  }
  for (const Setting& setting : scenario.settings) {
    if (setting.name != "corner" || setting.value == "typ") continue;
    return fmt::format("{}:{}: the corner changes nothing, as no port runs at the pins level",
                       scenario.file, setting.line);
  }
  return "";
}

/// A name that no waveform has shows only once the board stands.
std::unique_ptr<command::Bench> make_bench(const Scenario& scenario, Request& request) {
  try {
    return std::make_unique<command::Bench>("bench", request);
  } catch (const OptionError& error) {
    throw in_scenario(scenario, error);
  }
}

}  // namespace

Judgement run(const Scenario& scenario, const std::string& out, const std::string& repeat) {
  std::filesystem::current_path(std::filesystem::absolute(scenario.file).parent_path());
  Request request = request_for(scenario);
  Judge judge(scenario);
  request.out = out;
  const std::unique_ptr<command::Bench> bench = make_bench(scenario, request);
  command::Results& results = *bench->session.results();
  BoardModule& board = bench->board();
  const JudgeModule onlooker("judge", *bench, judge);
  for (const Event& event : scenario.events) {
    bench->at(event.at, [&] { results.mark(event.at, event.text); });
    if (const auto* change = std::get_if<ScriptPinChange>(&event.action))
      bench->at(event.at, [&board, change] { board.set_pin(*change); });
  }
  while (!bench->done()) bench->step();

  bench->explain();
  command::print_findings(bench->session, false);
  html::Verdict verdict = judge.conclude(bench->now(), board.view(), bench->session.findings());
  verdict.repeat = repeat;
  Judgement judgement{verdict.passed == true, verdict.why,
                      note_on_corner(scenario, request.levels)};
  results.verdict() = std::move(verdict);
  bench->finish();
  return judgement;
}

}  // namespace advsim::scenario
