#include "advsim/models/adv7480/tmds/avi.hpp"

namespace advsim::tmds {

Avi read_avi(const hdmi::Packet& packet) {
  // Bytes past the length are not part of the frame, nor of its checksum.
  const auto pb = [&](int i) { return i <= packet.header[2] ? hdmi::body_byte(packet, i) : 0; };
  const int y = pb(1) >> 5 & 3;
  Avi avi;
  avi.ycbcr420 = y == 3;
  avi.repetition = (pb(5) & 0xF) + 1;
  avi.pixels.from_avi = true;
  avi.pixels.encoding = static_cast<hdmi::Encoding>(avi.ycbcr420 ? 0 : y);
  avi.pixels.colorimetry = pb(2) >> 6;
  avi.pixels.extended_colorimetry = pb(3) >> 4 & 7;
  avi.pixels.rgb_range = pb(3) >> 2 & 3;
  avi.pixels.vic = pb(4) & 0x7F;
  avi.pixels.ycc_range = pb(5) >> 6;
  return avi;
}

int colorspace_code(const hdmi::PixelDescription& pixels, int frame_height) {
  enum {
    rgb_limited,
    rgb_full,
    ycc601,
    ycc709,
    xv601,
    xv709,
    full601,
    full709,
    s_ycc,
    op_ycc,
    op_rgb
  };
  const int extended = pixels.colorimetry == 3 ? pixels.extended_colorimetry : -1;
  if (pixels.encoding == hdmi::Encoding::rgb) {
    if (extended == 4) return op_rgb;
    const bool it_format = pixels.vic <= 1;
    return pixels.rgb_range == 2 || (pixels.rgb_range != 1 && it_format) ? rgb_full : rgb_limited;
  }
  switch (extended) {
    case 0: return xv601;
    case 1: return xv709;
    case 2: return s_ycc;
    case 3: return op_ycc;
    default: break;
  }
  const bool bt709 = pixels.colorimetry == 2 || (pixels.colorimetry != 1 && frame_height > 576);
  if (pixels.ycc_range == 1) return bt709 ? full709 : full601;
  return bt709 ? ycc709 : ycc601;
}

}  // namespace advsim::tmds
