#include "testbenches/command/run_module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <memory>
#include <optional>
#include <utility>

#include "testbenches/board/adv728x_board_module.hpp"
#include "testbenches/board/adv7480_board_module.hpp"
#include "testbenches/command/progress.hpp"
#include "testbenches/command/stop_rule.hpp"
#include "testbenches/command/waveform_module.hpp"
#include "testbenches/i2c_log/i2c_log_module.hpp"
#include "testbenches/results/instruments_module.hpp"
#include "testbenches/results/results.hpp"

namespace advsim::command {

namespace {

volatile std::sig_atomic_t interrupted_by = 0;
bool fatal_found = false;

void note_signal(int signal) {
  interrupted_by = signal;
  std::signal(signal, SIG_DFL);  // A second one ends even a run that is blocked on a pipe.
}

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

class Bench : public sc_core::sc_module {
 public:
  Bench(const sc_core::sc_module_name& name, RunRequest& request, Results& results)
      : sc_module(name),
        results_(results),
        log_("log", log_for(request), results.i2c_log()),
        board_(make_board_module(request)),
        hdmi_board_(dynamic_cast<Adv7480BoardModule*>(board_.get())),
        instruments_("instruments", *board_, results, request),
        policy_(request.policy),
        stop_(request.frames, request.time, board_->has_input()) {
    set_rule_policy(*board_, policy_);
    if (hdmi_board_ != nullptr) hdmi_board_->audio_receiver.blocks(audio_);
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
  }

  BoardModule& board() { return *board_; }
  int frames_seen() const { return stop_.frames_seen(); }
  Time now() const { return static_cast<Time>(sc_core::sc_time_stamp().value()); }

  void simulate(Progress& progress) {
    while (!stop_.done(now()) && interrupted_by == 0 && !fatal_found) {
      const Time slice = std::min(milliseconds(1), stop_.deadline() - now());
      sc_core::sc_start(sc_core::sc_time::from_value(slice));
      const bool locked = board_->locked();
      showed_input_ = showed_input_ || (locked && !board_->free_running());
      stop_.update(now(), board_->host.finished_at(), locked && !board_->awaits_hdcp());
      results_.folder().check();
      progress.show(now(), frames_seen(), locked ? "locked" : "not locked");
    }
  }

  FindingLog conclude() {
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
    return findings;
  }

 private:
  /// Has the chip give its reasons for whatever is missing, and returns what the run fell short of.
  std::optional<Finding> explain() {
    std::optional<Finding> shortfall =
        stop_.shortfall(now(), board_->locked() ? "the source did not authenticate"
                                                : "the chip did not lock to its input");
    if (shortfall || !showed_input_) board_->diagnose();
    if (hdmi_board_ != nullptr) explain(*hdmi_board_);
    return shortfall;
  }

  void explain(Adv7480BoardModule& board) {
    // The built-in scripts serve one MHL connection, so a second one stops short of a picture.
    if (showed_input_ && board.mhl_source && !board.locked()) board.diagnose();
    if (showed_input_ && !board.pixel_source && !results_.heard_sound())
      board.chip.diagnose_audio();
  }
  void pause() { sc_core::sc_pause(); }

  Results& results_;
  I2cLogModule log_;
  std::unique_ptr<BoardModule> board_;
  Adv7480BoardModule* hdmi_board_;  ///< The same board, if it is one.
  Instruments instruments_;
  RulePolicy policy_;
  StopRule stop_;
  bool showed_input_ = false;

  In<Frame> frames_{"frames", [this](const Frame& frame) {
                      results_.add(frame);
                      stop_.count(frame);
                    }};
  In<AncillaryPacket> ancillary_{"ancillary",
                                 [this](const AncillaryPacket& packet) { results_.add(packet); }};
  In<AudioBlock> audio_{"audio", [this](const AudioBlock& block) { results_.add(block); }};
  In<I2cRecord> records_{"records", [this](const I2cRecord& record) { results_.add(record); }};
};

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

int run(RunRequest request) {
  Results results(request.out, request.chip);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, note_signal);
  sc_core::sc_report_handler::set_handler(report_all_but_findings);

  Bench bench("bench", request, results);
  std::optional<Waveform> waveform;
  if (request.vcd) {
    waveform.emplace(results.folder().partial_path("wave.vcd"));
    bench.board().trace_pins(waveform->file());
    for (const std::string& name : request.traces)
      trace_by_name(waveform->file(), bench.board(), name);
  }
  {
    Progress progress(!request.quiet);
    bench.simulate(progress);
  }
  if (interrupted_by != 0) {
    fmt::print(stderr, "advsim: interrupted; {} is as it was\n", request.out);
    return 128 + interrupted_by;
  }

  const FindingLog findings = bench.conclude();
  if (waveform) waveform->close();
  results.finish(bench.now(), findings);
  if (!request.quiet && request.levels.check_timing)
    fmt::print("{}\n", to_string(collect_margins(bench)));
  print_summary(request, bench, results, findings);
  return findings.has(Severity::error) ? 1 : 0;
}

}  // namespace advsim::command
