#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "advsim/models/core/not_copied.hpp"
#include "advsim/testbenches/board/options/request.hpp"
#include "advsim/testbenches/board/session/output_watch.hpp"
#include "advsim/testbenches/board/session/recording.hpp"
#include "advsim/testbenches/board/session/stimulus_watch.hpp"
#include "advsim/testbenches/board/session/stop_rule.hpp"

namespace advsim {

/// What every front end makes of a run: waivers, the stop rule, the diagnosis, the verdict and the
/// files. It has no clock and changes nothing on the board; its owner hands it what happens.
/// A copy goes on alone, and writes no files.
class Session {
 public:
  /// How often lock is looked at.
  static constexpr Time look_period = microseconds(100);

  struct Ruling {
    bool first;  ///< Of its id and subject.
    bool fatal;
  };

  /// For findings alone, as of a checker.
  explicit Session(RulePolicy policy = {}, bool strict = false)
      : policy_(std::move(policy)), strict_(strict) {}
  /// Before the board takes the request's sources. Throws InputError if --out cannot be written in.
  explicit Session(Request& request);

  /// What there is to say of the options. The owner raises them as it does any finding.
  std::vector<Finding> opening_findings() { return std::exchange(remarks_, {}); }
  /// For one that comes after the request's.
  void expect(Stimulus stimulus) { stimuli_.expect(std::move(stimulus)); }

  /// Logs a finding, with the severity that the policy gives it. `own` overrules that policy.
  Ruling add(Finding& finding, const RulePolicy& own = {});
  void add(const Frame& frame);
  /// What Frame::live is to be, for a frame that has just arrived.
  bool is_live(const Frame& frame) const { return live_since(frame.start); }
  bool live_since(Time start) const { return watch_.live_since(start); }
  void add(const AudioBlock& block);
  void add(const AncillaryPacket& packet);
  void add(const I2cRecord& record);

  /// With every event up to `now` done. A call may come late if the chip has had no event since
  /// next_look(), and costs nothing if it comes early.
  void look(Time now, const ChipView& chip) {
    if (now >= next_look_) take_look(now, chip);
  }
  Time next_look() const { return next_look_; }
  /// Whenever RESET, ALSB or an interrupt pin may have changed.
  void follow_pins(Time now, const ChipView& chip) {
    if (recording_.value) recording_.value->follow_pins(now, chip);
  }

  // For an owner that keeps the clock: run to next_check(), call check(), and repeat until done().
  // `host_ended` is when the scripts or the user's program did. check() throws std::runtime_error
  // if a file cannot be written.
  Time next_check(Time now) const { return stop_.next_update(now); }
  void check(Time now, Time host_ended, const BoardView& board);
  bool done(Time now) const { return fatal_ || stop_.done(now); }
  void check_files();

  /// The chip's present reasons for no picture, and any warning about sound that has never come.
  std::vector<Finding> diagnose(Time now, const BoardView& board) const;
  /// Ends the run: what never happened and, if a picture was wanted, what the run fell short of and
  /// the chip's reasons. The owner raises them too. Empty after a fatal one, and from the second
  /// call on.
  std::vector<Finding> closing_findings(Time now, const BoardView& board,
                                        bool wants_picture = true);
  /// After those: writes any files. Throws std::runtime_error if it cannot.
  void finish(Time now, BoardView& board, const MarginLog& margins = {});
  /// In place of that: leaves the folder as the last run did. Nothing may still hold recording().
  void abandon_files() { recording_.value.reset(); }

  const FindingLog& findings() const { return findings_; }
  void clear_findings();
  /// Of occurrences at or above a severity. The pattern is as in RulePolicy.
  std::uint64_t count(const std::string& pattern, Severity least) const;
  /// The first that was.
  const std::optional<Finding>& fatal() const { return fatal_; }
  /// `of_program` counts only in a front end that runs one.
  int exit_status(int of_program = 0) const;
  /// --strict was given, and there is an error.
  bool fails_strictly() const { return strict_ && findings_.has(Severity::error); }
  /// The patterns of --waive that no finding has matched.
  std::vector<std::string> unused_waivers() const;
  int frames_seen() const { return stop_.frames_seen(); }

  /// Starts one if --out has not, for coverage and trackers.
  Recording& record();
  // Each may be null.
  Recording* recording() const { return recording_.value.get(); }
  command::Results* results() const {
    return recording_.value ? recording_.value->results() : nullptr;
  }

 private:
  void take_look(Time now, const ChipView& chip);

  FrontEnd front_end_ = FrontEnd::hdl_checker;
  Part part_{};
  BoardParts parts_{false, false};
  bool keeps_margins_ = false;
  RulePolicy policy_;
  bool strict_ = false;
  std::vector<std::string> waivers_;
  std::vector<Finding> remarks_;

  FindingLog findings_;
  std::optional<Finding> fatal_;
  bool closed_ = false;
  Time next_look_ = never;
  StopRule stop_;
  OutputWatch watch_;
  StimulusWatch stimuli_;
  NotCopied<std::unique_ptr<Recording>> recording_;
};

}  // namespace advsim
