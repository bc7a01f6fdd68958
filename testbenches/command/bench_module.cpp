#include "testbenches/command/bench_module.hpp"

#include <algorithm>
#include <utility>

#include "testbenches/board/adv728x_board_module.hpp"
#include "testbenches/board/adv7480_board_module.hpp"

namespace advsim::command {

namespace {

bool fatal_found = false;

/// Findings are printed together at the end, with their counts.
void report_all_but_findings(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
  const bool finding = std::string_view(report.get_msg_type()).rfind("advsim/", 0) == 0;
  if (finding && report.get_severity() == sc_core::SC_FATAL) {
    fatal_found = true;
    if (sc_core::sc_get_status() == sc_core::SC_RUNNING) sc_core::sc_pause();
  }
  if (finding || report.get_severity() == sc_core::SC_INFO) return;
  sc_core::sc_report_handler::default_handler(report, actions);
}

std::unique_ptr<BoardModule> make_board_module(RunRequest& request) {
  if (auto* setup = std::get_if<Adv728xSetup>(&request.board)) {
    return std::make_unique<Adv728xBoardModule>("board", std::move(*setup), request.levels);
  }
  return std::make_unique<Adv7480BoardModule>(
      "board", std::get<Adv7480Setup>(std::move(request.board)), request.levels);
}

I2cLog log_for(const RunRequest& request) {
  const auto* setup = std::get_if<Adv728xSetup>(&request.board);
  return setup != nullptr ? I2cLog(setup->part, false) : I2cLog(Adv7480Follower());
}

}  // namespace

Bench::Bench(const sc_core::sc_module_name& name, RunRequest& request, Results& results)
    : sc_module(name),
      results_(results),
      log_("log", log_for(request), results.i2c_log()),
      board_(make_board_module(request)),
      hdmi_board_(dynamic_cast<Adv7480BoardModule*>(board_.get())),
      instruments_("instruments", *board_, results, request),
      policy_(request.policy),
      stop_(request.frames, request.time, board_->has_input()) {
  sc_core::sc_report_handler::set_handler(report_all_but_findings);
  set_rule_policy(*board_, policy_);
  listen(audio_);
  board_->receiver().frames(frames_);
  board_->receiver().ancillary(ancillary_);
  board_->host.records(records_);
  board_->host.records(log_.records);
  log_.RESET(board_->RESET);
  log_.ALSB(board_->ALSB);

  SC_HAS_PROCESS(Bench);
  SC_METHOD(pause);
  sensitive << board_->host.finished_event();
  dont_initialize();

  if (!request.vcd) return;
  Waveform& waveform = waveform_.emplace(results.folder().partial_path("wave.vcd"));
  board_->trace_pins(waveform.file());
  for (const std::string& pattern : request.traces)
    trace_by_name(waveform.file(), *board_, pattern);
}

void Bench::listen(In<AudioBlock>& audio) {
  if (hdmi_board_ != nullptr) hdmi_board_->audio_receiver.blocks(audio);
}

bool Bench::done() const { return fatal_found || stop_.done(now()); }

void Bench::step() {
  run_until(std::min(now() + milliseconds(1), stop_.deadline()));
  const bool locked = board_->locked();
  showed_input_ = showed_input_ || (locked && !board_->free_running());
  stop_.update(now(), board_->host.finished_at(), locked && !board_->awaits_hdcp());
  results_.folder().check();
}

// The end of the scripts and a fatal finding each pause the kernel, and so cut this short.
void Bench::run_until(Time time) {
  for (Time stop = now();;) {
    while (!actions_.empty() && actions_.begin()->first <= now())
      actions_.extract(actions_.begin()).mapped()();
    if (now() < stop || now() == time) return;
    stop = actions_.empty() ? time : std::min(time, actions_.begin()->first);
    sc_core::sc_start(sc_core::sc_time::from_value(stop - now()));
  }
}

FindingLog Bench::conclude() {
  std::optional<Finding> shortfall;
  if (!fatal_found) shortfall = explain();
  if (hdmi_board_ != nullptr && hdmi_board_->cec_peer)
    results_.log_cec(hdmi_board_->cec_peer->received(), hdmi_board_->cec_peer->results());
  FindingLog findings = collect_findings(*this);
  if (shortfall) {
    policy_.apply(*shortfall);
    findings.add(*shortfall);
  }
  instruments_.finish(findings);
  if (waveform_) waveform_->close();
  return findings;
}

/// Has the chip give its reasons for whatever is missing, and returns what the run fell short of.
std::optional<Finding> Bench::explain() {
  std::optional<Finding> shortfall =
      stop_.shortfall(now(), board_->locked() ? "the source did not authenticate"
                                              : "the chip did not lock to its input");
  if (shortfall || !showed_input_) board_->diagnose();
  if (hdmi_board_ != nullptr) explain(*hdmi_board_);
  return shortfall;
}

void Bench::explain(Adv7480BoardModule& board) {
  // The built-in scripts serve one MHL connection, so a second one stops short of a picture.
  if (showed_input_ && board.mhl_source && !board.locked()) board.diagnose();
  if (showed_input_ && !board.pixel_source && !results_.heard_sound()) board.chip.diagnose_audio();
}

}  // namespace advsim::command
