#pragma once

#include <optional>
#include <string>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/hdmi/modes.hpp"
#include "advsim/stimuli/hdmi/hdcp/options.hpp"
#include "advsim/stimuli/hdmi/tmds/faults.hpp"

namespace advsim {

/// YCbCr is limited range. DVI is full-range RGB with no data islands, and so with no audio.
enum class HdmiFormat { rgb, rgb_limited, ycbcr444, ycbcr422, dvi };

enum class HdmiMatrix { bt601, bt709 };

struct HdmiAudio {
  std::string file;       ///< A WAV or FLAC file. If there is none, the tone plays.
  int tone_channels = 2;  ///< 0 for no audio.
  int tone_rate = 48'000;
};

struct HdmiSourceOptions {
  std::optional<Clock> rate;  ///< The TMDS clock of a capture.
  bool loop = false;          ///< For a capture, a video and a sound file.
  TmdsFaults faults;

  // The rest is for a picture, a video or a pattern.
  hdmi::Mode mode = *hdmi::find_mode("720p60");
  HdmiFormat format = HdmiFormat::rgb;
  std::optional<HdmiMatrix> matrix;  ///< By default BT.709 from 720 lines up, else BT.601.
  HdmiAudio audio;
  /// If false the mode is sent from time 0 whatever hot plug does, as a capture is.
  bool wait_for_hot_plug = true;
  std::optional<HdcpOptions> hdcp;  ///< If set, the source authenticates and encrypts.
};

}  // namespace advsim
