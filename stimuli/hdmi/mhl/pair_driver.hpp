#pragma once

#include <cstdint>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"
#include "advsim/models/protocols/mhl/pair.hpp"

namespace advsim::mhl {

/// Puts HDMI's three channels on MHL's one pair.
class PairDriver {
 public:
  /// Throws InputError unless `lag_bits` is from 0 to 29.
  explicit PairDriver(int lag_bits);

  MhlRun merge(const TmdsRun& run);

  /// For the finer levels: a period begins now, with this word.
  void begin_period(Time now, Time period, std::uint32_t word, Level level);
  Time next_event() const;
  void step(Time now);

  const MhlWord& word() const { return word_; }
  const MhlLevels& levels() const { return levels_; }

 private:
  int lag_bits_;
  std::uint32_t last_merged_ = 0;

  std::uint32_t last_word_ = 0;
  std::uint32_t bits_ = 0;
  Time start_ = 0;
  Time period_ = 0;
  int ticks_ = 0;  ///< In a period: bits, or halves of characters.
  int tick_ = 0;
  MhlWord word_;
  MhlLevels levels_;
};

}  // namespace advsim::mhl
