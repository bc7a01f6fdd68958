#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/hdmi/options.hpp"
#include "advsim/stimuli/hdmi/packets.hpp"

namespace advsim {

/// The built-in tone, on the scale of 24 bits: a sine at half of full scale, of 600 Hz on channel
/// 0, 1200 Hz on channel 1 and so on. Whole cycles fit a frame at 24, 25, 30, 50 and 60 Hz.
std::int32_t hdmi_tone(int channel, std::int64_t index, int rate = 48'000);

namespace hdmi_tx {

/// What a source plays: the tone, or a sound file and then silence.
/// A copy continues exactly as its original, unless it reads from a pipe.
class Sound {
 public:
  /// Throws InputError.
  Sound(const HdmiAudio& audio, bool loop);

  const PcmFormat& format() const { return format_; }
  /// How many frames next() has given.
  std::int64_t played() const { return played_; }
  /// `time` is for any finding.
  PcmFrame next(Time time, Outbox<Finding>& findings);

 private:
  struct File;
  void refill(Time time, Outbox<Finding>& findings);

  PcmFormat format_;
  bool loop_;
  std::int64_t played_ = 0;
  std::shared_ptr<File> file_;  ///< Copies share it, and each seeks to its own position.
  std::int64_t position_ = 0;
  std::vector<double> samples_;
  std::size_t used_ = 0;
  bool ended_ = false;
};

}  // namespace hdmi_tx

}  // namespace advsim
