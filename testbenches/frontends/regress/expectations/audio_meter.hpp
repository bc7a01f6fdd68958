#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"
#include "advsim/testbenches/receivers/i2s/audio_block.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::scenario {

/// Listens from the first sample in the check's window that is not 0, and keeps only sums.
class AudioMeter {
 public:
  explicit AudioMeter(AudioCheck check) : check_(std::move(check)), fits_(check_.tones.size()) {}

  void add(const AudioBlock& block);
  /// `end` is the run's.
  html::Expectation result(Time end) const;

 private:
  /// Least squares of a sine and a cosine.
  struct ToneFit {
    double sines = 0, cosines = 0, crossed = 0;
    double with_sine = 0, with_cosine = 0, energy = 0;

    void add(double sample, double phase);
    /// The tone against all else, in dB.
    double snr() const;
  };

  struct Silence {
    Time from = 0;
    Time length = 0;
  };

  std::string wanted() const;
  Silence longest_silence(Time end) const;

  AudioCheck check_;
  std::vector<ToneFit> fits_;
  Time began_ = never;
  int rate_ = 0;
  int channels_ = 0;
  Time changed_ = never;  ///< When the rate or the channels did.
  std::uint64_t frames_ = 0;
  Time sounded_until_ = check_.window.after;
  Silence longest_;
  Time longest_block_ = 0;
};

}  // namespace advsim::scenario
