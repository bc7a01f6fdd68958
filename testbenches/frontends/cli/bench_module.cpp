#include "advsim/testbenches/frontends/cli/bench_module.hpp"

#include <algorithm>
#include <utility>

#include "advsim/testbenches/board/adv728x_board_module.hpp"
#include "advsim/testbenches/board/adv7480_board_module.hpp"

namespace advsim::command {

namespace {

/// Findings are printed together at the end, with their counts.
void report_all_but_findings(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
  const bool finding = std::string_view(report.get_msg_type()).rfind("advsim/", 0) == 0;
  if (finding || report.get_severity() == sc_core::SC_INFO) return;
  sc_core::sc_report_handler::default_handler(report, actions);
}

std::unique_ptr<BoardModule> make_board_module(Request& request) {
  using Made = std::unique_ptr<BoardModule>;
  const BoardLevels& levels = request.levels;
  return std::visit(
      ByFamily{[&](Adv728xSetup& setup) -> Made {
                 return std::make_unique<Adv728xBoardModule>("board", std::move(setup), levels);
               },
               [&](Adv7480Setup& setup) -> Made {
                 return std::make_unique<Adv7480BoardModule>("board", std::move(setup), levels);
               }},
      request.board);
}

}  // namespace

Bench::Bench(const sc_core::sc_module_name& name, Request& request)
    : sc_module(name),
      session(request),
      board_(make_board_module(request)),
      wiring_("session", session, *board_, request.parts) {
  sc_core::sc_report_handler::set_handler(report_all_but_findings);
  wiring_.has_timer = false;
  wiring_.on_fatal = [this] { pause(); };
  SC_HAS_PROCESS(Bench);
  SC_METHOD(pause);
  sensitive << board_->host.finished_event();
  dont_initialize();

  if (!request.vcd) return;
  Waveform& waveform = waveform_.emplace(session.results()->folder().partial_path("wave.vcd"));
  board_->trace_pins(waveform.file());
  for (const std::string& pattern : request.traces)
    blaming("trace", pattern, [&] { trace_by_name(waveform.file(), *board_, pattern); });
}

void Bench::pause() {
  if (sc_core::sc_get_status() == sc_core::SC_RUNNING) sc_core::sc_pause();
}

void Bench::step() {
  run_until(session.next_check(now()));
  session.check(now(), board_->host.finished_at(), *board_);
}

// The end of the scripts and a fatal finding each pause the kernel, and so cut this short.
void Bench::run_until(Time time) {
  for (Time stop = now();;) {
    session.look(now() - 1, board_->view());
    while (!actions_.empty() && actions_.begin()->first <= now())
      actions_.extract(actions_.begin()).mapped()();
    if (now() < stop || now() == time) return;
    stop = actions_.empty() ? time : std::min(time, actions_.begin()->first);
    stop = std::min(stop, session.next_look() + 1);
    sc_core::sc_start(sc_core::sc_time::from_value(stop - now()));
  }
}

void Bench::finish() {
  if (waveform_) waveform_->close();
  wiring_.finish();
}

}  // namespace advsim::command
