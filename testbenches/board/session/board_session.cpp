#include "advsim/testbenches/board/session/board_session.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

BoardSession::BoardSession(Request request)
    : session(request), board_(make_board(std::move(request.board))) {
  if (Recording* recording = session.recording()) board_->set_tap(recording, recording->tracks());
  for (Finding& finding : session.opening_findings()) session.add(finding);
  collect();
}

bool BoardSession::step(Time limit) {
  const Time next = board_->next_event();
  const Time time = std::min(next, limit);
  session.look(time - 1, board_->view());
  board_->run_until(time);
  collect();
  return next <= limit;
}

void BoardSession::run_until(Time time) {
  while (step(time) && now() < time) {
  }
}

void BoardSession::run_scripts() {
  while (board_->scripts_busy()) step(never);
}

I2cResult BoardSession::transfer(const I2cTransfer& messages) {
  board_->begin_transfer(messages);
  while (board_->transfer_busy()) step(never);
  return board_->transfer_result();
}

void BoardSession::attach(Request sources) {
  advsim::attach(*board_, std::move(sources.board));
  for (Stimulus& stimulus : sources.stimuli) {
    stimulus.time += now();
    session.expect(std::move(stimulus));
  }
  for (Finding& remark : sources.remarks) {
    remark.time = now();
    session.add(remark);
  }
  collect();
}

void BoardSession::inject(Fault fault) {
  fault.time = std::max(fault.time, now());
  board_->inject(fault);
  session.expect(stimulus_of(fault));
  collect();
}

void BoardSession::collect() {
  Board& board = *board_;
  board.records.drain([this](const I2cRecord& record) { session.add(record); });
  board.ancillary.drain([this](const AncillaryPacket& packet) { session.add(packet); });
  board.frames.drain([this](Frame&& frame) {
    session.add(frame);
    frame.live = session.is_live(frame);
    if (on_frame) on_frame(std::move(frame));
  });
  board.audio.drain([this](AudioBlock&& block) {
    session.add(block);
    if (on_audio) on_audio(std::move(block));
  });
  if (!board.findings.all().empty()) {
    const FindingLog raised = std::exchange(board.findings, {});
    for (Finding finding : raised.all()) session.add(finding);
  }
  if (Recording* recording = session.recording()) {
    session.follow_pins(now(), board.view());
    board.take_cec_log(recording->cec);
    if (now() - files_checked_ >= milliseconds(1)) {
      files_checked_ = now();
      session.check_files();
    }
  }
  board.discard_records();
}

bool BoardSession::run_out(const std::function<bool()>& keep_going) {
  const Time host_ended = now();
  for (session.check(now(), host_ended, *board_); !session.done(now());
       session.check(now(), host_ended, *board_)) {
    if (keep_going && !keep_going()) return false;
    const Time check = session.next_check(now());
    while (step(check) && now() < check && !session.fatal()) {
    }
  }
  return true;
}

void BoardSession::conclude(bool wants_picture) {
  collect();
  for (Finding& finding : session.closing_findings(now(), *board_, wants_picture))
    session.add(finding);
  session.finish(now(), *board_);
}

}  // namespace advsim
