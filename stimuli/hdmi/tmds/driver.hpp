#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"
#include "advsim/stimuli/hdmi/tmds/faults.hpp"
#include "advsim/stimuli/hdmi/tmds/supply.hpp"

namespace advsim {

/// What is on a link's wires.
struct TmdsSignals {
  bool clock = false;      ///< RXC
  std::uint32_t word = 0;  ///< RX_word
  /// In the order of TmdsPins::bits(). Both wires of a pair that is not driven are low.
  std::array<bool, 8> pins{};
};

/// Throws an InputError that names `what` unless a TmdsDriver can run at `clock`.
void check_tmds_clock(const std::string& what, Clock clock);

/// Puts words on a TMDS link: as runs and, if asked, edge by edge.
///
/// It draws a word no sooner than half a period before its edge. So whatever is decided `lead`
/// ahead of time gives the same words at every level and run length.
class TmdsDriver {
 public:
  static constexpr Time lead = microseconds(1);
  /// From a stop until the most skewed lane has sent its last bit.
  static constexpr Time tail = microseconds(6);

  /// Throws InputError for faults out of range.
  explicit TmdsDriver(const TmdsFaults& faults = {});

  /// Before start(): the finest level at which signals() is wanted. Runs are made at all three.
  void set_level(Level level) { level_ = level; }
  /// From the run now being gathered on. The default, and the limit, is `longest_tmds_run`.
  void set_run_length(std::int64_t words);

  /// The next word drawn belongs to edge `first`. Any earlier stop must be `tail` in the past.
  void start(Clock clock, Time origin, std::int64_t first);
  /// Only words whose edges come before `time` are sent.
  void stop_at(Time time);
  /// `lead` or more before it starts.
  void add_errors(const TmdsErrorBurst& burst) { error_bursts_.push_back(burst); }

  Time next_event() const { return std::min(run_due_, tick_due_); }
  void advance_to(Time time, TmdsSupply& supply);

  const TmdsSignals& signals() const { return signals_; }
  /// The edge for which the supply had no word. That is known within `longest_tmds_run` of it.
  std::optional<Time> dry_since() const { return dry_since_; }

  Outbox<TmdsRun> runs;

 private:
  std::int64_t drawn() const { return run_.first + static_cast<std::int64_t>(run_.words.size()); }
  void draw_to(std::int64_t end, TmdsSupply& supply);
  void plan_run();
  void finish_run(TmdsSupply& supply);
  void plan_tick();
  void do_tick(TmdsSupply& supply);
  bool carries(std::int64_t bit) const;

  std::array<int, 3> skew_;
  TmdsBitErrors errors_;
  std::vector<TmdsErrorBurst> error_bursts_;
  Level level_ = Level::tlm;
  std::int64_t run_length_ = never;

  std::int64_t first_ = 0;  ///< The edges from here to end_ have words.
  std::int64_t end_ = 0;
  std::optional<Time> dry_since_;

  TmdsRun run_;
  std::int64_t run_end_ = 0;
  Time run_due_ = never;

  Clock bit_clock_{1};
  std::int64_t tick_ = 0;  ///< The next edge of bit_clock_ at which a wire may change.
  Time tick_due_ = never;
  std::array<std::uint32_t, 8> recent_{};  ///< By edge, modulo 8: what skewed lanes still need.
  TmdsSignals signals_;
};

}  // namespace advsim
