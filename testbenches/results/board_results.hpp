#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/base/rule_policy.hpp"
#include "testbenches/board/setup.hpp"
#include "testbenches/coverage/collector.hpp"
#include "testbenches/i2c_log/i2c_log.hpp"
#include "testbenches/results/results.hpp"

namespace advsim::command {

/// A board without a kernel, and the files that `advsim run` would make of what it puts out.
/// Frames and audio do not pile up in memory, with or without a folder.
class BoardResults {
 public:
  /// With an empty `folder` nothing is written. Throws InputError if it cannot be written in.
  BoardResults(BoardSetup setup, const std::string& folder);

  /// Whoever advances it directly calls collect() after each step, and after each set_pins().
  Board& board() { return *board_; }
  bool has_input() const { return has_input_; }

  /// For finish(). A fatal finding does not stop a user's program, but makes status() 1.
  RulePolicy policy;
  /// After finish(): the program's exit status, or 1 in place of 0 after a fatal finding.
  int status(int of_program) const { return of_program == 0 && fatal_ ? 1 : of_program; }

  // Each is optional, and is called as collect() takes the item.
  std::function<void(const Frame&)> on_frame;
  std::function<void(const std::string&)> on_i2c_line;  ///< As in i2c.log, with no line end.

  // As Board's, collecting as they go.
  void run_scripts();
  void run_until(Time time);
  I2cResult transfer(const I2cTransfer& messages);

  /// Empties the board's outboxes. Throws std::runtime_error if a file cannot be written.
  void collect();

  /// For report.html, before finish(): `advsim COMMAND WORDS` ran a program that ended so.
  void set_program(const std::string& command, const std::vector<std::string>& words, int status,
                   const std::string& complaint = {});

  /// Puts the files in place, and returns the findings. If the chip never showed its input, they
  /// include its reasons, unless no picture was wanted.
  FindingLog finish(bool wants_picture = true);

 private:
  void conclude(bool wants_picture, FindingLog& findings);

  std::optional<Results> results_;
  I2cLog log_;
  CoverageCollector coverage_;
  bool has_input_;
  int interrupt_pins_ = 1;
  bool fatal_ = false;
  bool has_cec_peer_ = false;
  bool expects_sound_ = false;
  bool heard_sound_ = false;
  bool showed_input_ = false;
  std::unique_ptr<Board> board_;
};

}  // namespace advsim::command
