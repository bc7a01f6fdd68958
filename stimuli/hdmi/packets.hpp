#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

// The packets that a source sends.

namespace advsim::hdmi_tx {

/// The AVI InfoFrame's fields, numbered as CEA-861 does.
struct AviFields {
  hdmi::Encoding encoding = hdmi::Encoding::rgb;
  int colorimetry = 0;
  int aspect = 0;
  bool it_content = false;
  int rgb_range = 0;
  int vic = 0;
  int repetition = 1;
};

hdmi::Packet avi_infoframe(const AviFields& fields);
hdmi::Packet audio_infoframe(int channels);
hdmi::Packet spd_infoframe(std::string_view vendor, std::string_view product, std::uint8_t device);
hdmi::Packet general_control(bool av_mute);
hdmi::Packet clock_regeneration(int n, int cts);

struct PcmFormat {
  int channels = 2;  ///< 2 to 8.
  int rate = 48'000;
  int bits = 24;  ///< 16 or 24.

  /// Layout 0 holds four instants of two channels, and layout 1 one instant of up to eight.
  int frames_per_packet() const { return channels == 2 ? 4 : 1; }
};

/// One instant: signed, on the scale of 24 bits.
using PcmFrame = std::array<std::int32_t, 8>;

/// The channel status code of a sample rate, or -1 if HDMI does not carry that rate.
int rate_code(int rate);
/// The N that HDMI recommends.
int regeneration_n(Clock tmds_clock, int rate);

/// `first` is the index of the first frame, which places it in its channel status block.
hdmi::Packet audio_samples(const PcmFormat& format, std::int64_t first,
                           const std::vector<PcmFrame>& frames);

}  // namespace advsim::hdmi_tx
