#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/analog/encoder/baseband.hpp"
#include "advsim/stimuli/analog/encoder/oscillator.hpp"
#include "advsim/stimuli/analog/encoder/scan.hpp"
#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/files/picture/footage.hpp"

namespace advsim {

/// Volts on each of up to three wires, in the order that SignalFormat gives.
using ChannelVolts = std::array<std::vector<float>, 3>;

/// 720x576 or 720x480: the size that goes out pixel for pixel.
PictureSize raster_of(TvStandard standard);

/// Makes analog video at 27 MS/s, with blanking at 0 V and line 1's 0H at sample 0.
/// A copy continues exactly as its original. The constructors throw InputError.
class VideoEncoder {
 public:
  /// `spec` is a "pattern:...", a .png or a .y4m.
  VideoEncoder(const std::string& spec, const EncoderSettings& settings, bool loop = false);
  VideoEncoder(Picture picture, const EncoderSettings& settings);

  static constexpr Clock clock() { return encoder::sample_clock; }
  int channels() const { return system_.channels; }

  /// Appends about a line to each channel. False, with nothing appended, once a video has ended.
  bool append_line(ChannelVolts& volts);

  const Footage& footage() const { return footage_; }

 private:
  VideoEncoder(Footage footage, const EncoderSettings& settings);
  void form_channels(const encoder::ScanLine& line);

  EncoderSettings settings_;
  encoder::System system_;
  Footage footage_;
  encoder::Scan scan_;
  encoder::BasebandPainter painter_;
  encoder::Oscillator subcarrier_;

  std::shared_ptr<const Picture> picture_;
  std::int64_t next_sample_ = 0;
  encoder::LineTraces traces_;
};

}  // namespace advsim
