#include "testbenches/results/board_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "testbenches/board/adv728x_board.hpp"
#include "testbenches/board/adv7480_board.hpp"

namespace advsim::command {

namespace {

I2cLog i2c_log_for(const BoardSetup& setup) {
  const auto* analog = std::get_if<Adv728xSetup>(&setup);
  return analog != nullptr ? I2cLog(analog->part, false) : I2cLog(Adv7480Follower());
}

bool any_input(const BoardSetup& setup) {
  if (const auto* analog = std::get_if<Adv728xSetup>(&setup)) return !analog->inputs.empty();
  const auto& digital = std::get<Adv7480Setup>(setup);
  return digital.hdmi || digital.mhl || digital.pixels;
}

}  // namespace

BoardResults::BoardResults(BoardSetup setup, const std::string& folder)
    : log_(i2c_log_for(setup)), has_input_(any_input(setup)) {
  if (const auto* digital = std::get_if<Adv7480Setup>(&setup)) {
    has_cec_peer_ = digital->cec_peer.has_value();
    expects_sound_ = digital->hdmi || digital->mhl;
    interrupt_pins_ = 3;
  }
  if (!folder.empty()) results_.emplace(folder, setup);
  board_ = make_board(std::move(setup));
  if (auto* analog = dynamic_cast<Adv728xBoard*>(board_.get()); analog != nullptr && results_) {
    analog->on_samples() = [this](int pin, const AnalogRun& run) {
      results_->observations().analog.put(pin, run);
    };
  }
  collect();
}

void BoardResults::run_scripts() {
  while (board_->scripts_busy()) run_until(board_->next_event());
}

// An event at a time, so that the log sees every pulse on RESET.
void BoardResults::run_until(Time time) {
  do {
    board_->run_until(std::min(board_->next_event(), time));
    collect();
  } while (board_->now() < time);
}

I2cResult BoardResults::transfer(const I2cTransfer& messages) {
  I2cResult result = board_->transfer(messages);
  collect();
  return result;
}

void BoardResults::collect() {
  Board& board = *board_;
  log_.set_alsb(board.pins().alsb);
  board.records.drain([this](const I2cRecord& record) {
    if (!results_ && !on_i2c_line) return;
    const std::string line = log_.line(record);
    if (on_i2c_line) on_i2c_line(line);
    if (!results_) return;
    results_->add(record);
    results_->i2c_log() << line << '\n';
  });
  if (!board.pins().reset) log_.reset();

  board.frames.drain([this](const Frame& frame) {
    if (on_frame) on_frame(frame);
    if (results_) results_->add(frame);
  });
  board.ancillary.drain([this](const AncillaryPacket& packet) {
    if (results_) results_->add(packet);
  });
  board.audio.drain([this](const AudioBlock& block) {
    heard_sound_ = heard_sound_ || std::any_of(block.samples.begin(), block.samples.end(),
                                               [](std::int32_t sample) { return sample != 0; });
    if (results_) results_->add(block);
  });
  if (auto* digital = dynamic_cast<Adv7480Board*>(&board)) digital->ddc_records.take_all();

  showed_input_ = showed_input_ || (board.locked() && !board.free_running());
  if (!results_) return;
  coverage_.sample(board.now(), board.control());
  html::StatusHistory& history = results_->observations().status;
  history.set_lock(board.now(), board.locked(), board.free_running());
  for (int pin = 0; pin < interrupt_pins_; ++pin)
    history.set_intrq(board.now(), pin, interrupt_pins_, board.intrq(pin));
  results_->folder().check();
}

void BoardResults::set_program(const std::string& command, const std::vector<std::string>& words,
                               int status, const std::string& complaint) {
  if (!results_) return;
  results_->set_command(command, words);
  if (status == 0) return;
  html::Verdict& verdict = results_->verdict();
  verdict.passed = false;
  verdict.why =
      complaint.empty() ? fmt::format("The program ended with status {}.", status) : complaint;
}

FindingLog BoardResults::finish(bool wants_picture) {
  collect();
  FindingLog raised = board_->findings;
  conclude(wants_picture, raised);
  FindingLog findings;
  for (Finding finding : raised.all()) {
    fatal_ = policy.apply(finding) || fatal_;
    findings.add(finding);
  }
  if (results_) {
    results_->set_measurements({}, board_->power_draw(),
                               coverage_.result(board_->control(), findings));
    results_->finish(board_->now(), findings);
  }
  return findings;
}

void BoardResults::conclude(bool wants_picture, FindingLog& findings) {
  const Time now = board_->now();
  if (wants_picture && !showed_input_) {
    for (const Finding& reason : board_->diagnose()) findings.add(reason);
  }
  auto* digital = dynamic_cast<Adv7480Board*>(board_.get());
  if (digital == nullptr) return;
  if (showed_input_ && expects_sound_ && !heard_sound_) {
    for (const Finding& reason : digital->chip().at(now).diagnose_audio(now)) findings.add(reason);
  }
  if (has_cec_peer_ && results_) {
    CecPeer& peer = digital->cec_peer();
    results_->log_cec(peer.received.take_all(), peer.results.take_all());
  }
}

}  // namespace advsim::command
