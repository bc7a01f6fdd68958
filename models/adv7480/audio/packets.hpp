#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/adv7480/audio/frames.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"

namespace advsim::audio {

/// An audio clock regeneration packet: N cycles of 128 fs take CTS TMDS clocks.
struct Acr {
  int n = 0;
  int cts = 0;
};

Acr read_acr(const hdmi::Packet& packet);

struct ReceivedFrame {
  AudioFrame samples{};
  bool starts_block = false;  ///< B.
  bool status_bit = false;    ///< C of the first channel sent.
  bool flat = true;           ///< Every pair sent is flat.
  bool parity_error = false;
};

/// An audio sample packet: up to four stereo frames (layout 0), or one of eight channels.
struct SamplePacket {
  bool multichannel = false;
  int count = 0;
  std::array<ReceivedFrame, 4> frames{};
};

SamplePacket read_samples(const hdmi::Packet& packet);

}  // namespace advsim::audio
