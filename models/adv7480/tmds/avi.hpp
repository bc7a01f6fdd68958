#pragma once

#include "advsim/models/protocols/hdmi/packet.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim::tmds {

/// What the receiver takes from an AVI InfoFrame. As constructed, there is none.
struct Avi {
  hdmi::PixelDescription pixels;
  int repetition = 1;     ///< How many times each pixel is sent.
  bool ycbcr420 = false;  ///< HDMI 2.0's; `pixels` then says RGB.
};

Avi read_avi(const hdmi::Packet& packet);

/// The code for HDMI_COLORSPACE. Where the source names no matrix, the frame's height chooses it.
int colorspace_code(const hdmi::PixelDescription& pixels, int frame_height);

}  // namespace advsim::tmds
