#pragma once

#include <algorithm>

#include "advsim/models/adv7480/audio/frames.hpp"
#include "advsim/models/adv7480/audio/settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/protocols/i2s/waveform.hpp"

namespace advsim {

/// The serial audio port: puts each frame into its slots and clocks it out, as the master.
/// Settings act between runs, so a frame is never cut short.
class I2sPort {
 public:
  explicit I2sPort(SeededCorner corner = Corner::typ) : pin_wave_(corner) {}

  /// Turns on the outbox of one level, or of I2S_MCLK. What nobody watches costs nothing.
  void watch(Level level) { watched_[static_cast<int>(level)] = true; }
  void watch_mclk() { mclk_watched_ = true; }

  /// `AudioRun::lead` before its start. A run that overlaps the one before it is left out.
  void put(const AudioRun& run);
  void put(const Stamped<Adv7480Settings>& settings) {
    settings_.set({settings.time, audio::port_settings(settings.value)});
  }

  Time next_event() const {
    return std::min({next_decision(), in_flight_.next_due(), word_wave_.next_due(),
                     pin_wave_.next_due(), mclk_edges_.next_due()});
  }
  void advance_to(Time now);

  Outbox<I2sRun> runs;
  Outbox<Stamped<I2sBus>> words;
  Outbox<Stamped<I2sBus>> pins;
  Outbox<Stamped<bool>> mclk;  ///< The same at `word` and `pins`.
  Outbox<Finding> findings;

 private:
  bool watched(Level level) const { return watched_[static_cast<int>(level)]; }
  Time next_decision() const {
    return std::min(waiting_.next_due(), std::max(settings_.next_change(), busy_until_));
  }
  void decide(Time time);
  void send(const AudioRun& audio);
  void check(const AudioRun& audio);

  std::array<bool, 3> watched_{};
  bool mclk_watched_ = false;

  Timeline<audio::PortSettings> settings_;
  Schedule<AudioRun> waiting_;
  Time busy_until_ = 0;
  unsigned faults_ = 0;  ///< A bit for each check that the last run failed.

  Schedule<I2sRun> in_flight_;
  I2sWaveform word_wave_;
  I2sWaveform pin_wave_;
  Schedule<bool> mclk_edges_;
};

}  // namespace advsim
