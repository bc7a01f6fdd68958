#include "advsim/testbenches/board/session/session.hpp"

namespace advsim {

Session::Session(Request& request)
    : front_end_(request.front_end),
      part_(part_of(request.board)),
      parts_(request.parts),
      keeps_margins_(request.levels.check_timing),
      policy_(request.policy),
      strict_(request.strict),
      waivers_(request.waivers),
      remarks_(request.remarks),
      next_look_(0),
      stop_(request.frames, request.time),
      watch_(request.parts.receiver) {
  for (const Stimulus& stimulus : request.stimuli) expect(stimulus);
  if (request.out.empty()) return;
  command::Results& results = record().open(request.out, {request.inputs, request.keep_frames});
  if (request.track) record().track();
  if (const std::vector<BoardInput>* inputs = analog_inputs(request.board)) {
    for (const BoardInput& input : *inputs) results.observations().analog.join(input.pins);
  }
}

Recording& Session::record() {
  if (!recording_.value) recording_.value = std::make_unique<Recording>(part_, parts_.host);
  return *recording_.value;
}

Session::Ruling Session::add(Finding& finding, const RulePolicy& own) {
  const bool is_fatal = (own.covers(finding) ? own : policy_).apply(finding);
  if (strict_ && finding.severity == Severity::warning) {
    finding.severity = Severity::error;
    finding.message = "strict: " + finding.message;
  }
  stimuli_.add(finding);
  if (is_fatal && !fatal_) fatal_ = finding;
  return {findings_.add(finding), is_fatal};
}

void Session::add(const Frame& frame) {
  stop_.count(frame, is_live(frame));
  watch_.add(frame);
  if (command::Results* files = results()) files->add(frame, is_live(frame));
}

void Session::add(const AudioBlock& block) {
  watch_.add(block);
  if (command::Results* files = results()) files->add(block);
}

void Session::add(const AncillaryPacket& packet) {
  if (command::Results* files = results()) files->add(packet);
}

void Session::add(const I2cRecord& record) {
  if (recording_.value) recording_.value->add(record);
}

void Session::take_look(Time now, const ChipView& chip) {
  const Time last = now - now % look_period;
  watch_.look(next_look_, last, chip);
  if (recording_.value) recording_.value->look(next_look_, last, chip);
  next_look_ = last + look_period;
}

void Session::check(Time now, Time host_ended, const BoardView& board) {
  stop_.update(now, host_ended, board);
  check_files();
}

void Session::check_files() {
  if (command::Results* files = results()) files->folder().check();
}

std::vector<Finding> Session::diagnose(Time now, const BoardView& board) const {
  std::vector<Finding> reasons = board.view().diagnose(now);
  // The notes hold for a while after every lock, or of a source that is meant to be silent.
  for (Finding& reason : watch_.reasons_for_silence(now, board)) {
    if (reason.severity != Severity::note) reasons.push_back(std::move(reason));
  }
  return reasons;
}

std::vector<Finding> Session::closing_findings(Time now, const BoardView& board,
                                               bool wants_picture) {
  if (std::exchange(closed_, true) || fatal_) return {};
  std::vector<Finding> closing = stimuli_.missed(now);
  for (Finding& missed : closing) {
    if (info_of(front_end_).needs_stimuli) missed.severity = Severity::error;
  }
  if (!wants_picture) return closing;

  std::optional<Finding> shortfall;
  if (info_of(front_end_).ending != FrontEndInfo::Ending::bench) {
    shortfall = stop_.shortfall(now, board);
  } else if (parts_.receiver) {
    shortfall = stop_.shortfall_after(now, now);
  }
  for (Finding& reason : watch_.reasons(now, board, shortfall.has_value()))
    closing.push_back(std::move(reason));
  if (shortfall) closing.push_back(std::move(*shortfall));
  return closing;
}

void Session::finish(Time now, BoardView& board, const MarginLog& margins) {
  // Margins only on request, since without them the files are the same at every level.
  if (recording_.value)
    recording_.value->finish(now, board, findings_, keeps_margins_ ? margins : MarginLog());
}

void Session::clear_findings() {
  findings_ = {};
  fatal_.reset();
}

std::uint64_t Session::count(const std::string& pattern, Severity least) const {
  std::uint64_t total = 0;
  for (const Finding& finding : findings_.all()) {
    if (finding.severity >= least && matches(pattern, finding)) total += finding.count;
  }
  return total;
}

std::vector<std::string> Session::unused_waivers() const {
  std::vector<std::string> unused;
  for (const std::string& pattern : waivers_) {
    if (count(pattern, Severity::note) == 0) unused.push_back(pattern);
  }
  return unused;
}

int Session::exit_status(int of_program) const {
  if (!info_of(front_end_).programs_status) return findings_.has(Severity::error) ? 1 : 0;
  return of_program == 0 && (fatal_ || fails_strictly()) ? 1 : of_program;
}

}  // namespace advsim
