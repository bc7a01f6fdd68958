#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "advsim/models/adv7480/audio/packets.hpp"

namespace advsim::audio {

/// Regenerates the audio clock from N, CTS and the TMDS clock.
///
/// Its phase is kept in TMDS clocks, and each packet's CTS is spent on exactly N cycles of 128 fs.
/// So it follows a source whose CTS alternates, and no rounding accumulates.
class Pll {
 public:
  static constexpr double lowest_rate = 32'000 * 0.95;
  static constexpr double highest_rate = 192'000 * 1.05;

  /// The TMDS clock had made `clocks` cycles at `time`.
  void observe(Time time, std::int64_t clocks);
  void lose_tmds_clock();

  /// The sample rate that `acr` asks for: 0 if CTS is 0, nothing until the clock is measured.
  std::optional<double> rate_of(const Acr& acr) const;
  static bool in_range(double rate) { return rate >= lowest_rate && rate <= highest_rate; }

  /// Unlocks if the packet asks for another rate.
  void put(const Acr& acr);

  /// The last two packets agree on a rate that is in range.
  bool can_lock() const { return agreed_; }
  /// Starts the clock at `time`. Needs can_lock().
  void lock(Time time);
  void unlock();
  bool locked() const { return locked_; }

  /// The end of the next run of frames. Unlocks if the TMDS clock has jumped. While unlocked, the
  /// clock holds its last frequency.
  Time end_of_next_run();

 private:
  struct Count {
    Time time = 0;
    std::int64_t clocks = 0;
  };

  std::optional<double> tmds_period() const;
  double run_length(const Acr& acr) const;

  std::optional<Count> latest_;
  Count older_;  ///< The period is measured from here, which `newer_` replaces now and then.
  Count newer_;

  std::optional<Acr> last_;
  bool agreed_ = false;
  bool locked_ = false;

  std::deque<Acr> waiting_;
  Acr current_;
  std::int64_t current_began_ = 0;  ///< In TMDS clocks.
  int cycles_ = 0;                  ///< Of 128 fs, since then.
  Time end_ = 0;
  Time length_ = 0;
};

}  // namespace advsim::audio
