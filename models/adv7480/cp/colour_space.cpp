#include "advsim/models/adv7480/cp/colour_space.hpp"

#include "advsim/models/adv7480/cp/findings.hpp"

namespace advsim {

using namespace adv7480;

namespace {

// Every VIC that implies BT.709 has at least this height, and none that implies BT.601 does.
bool is_hd(int height) { return height >= 720; }

bool says_bt709(const hdmi::PixelDescription& pixels, int height) {
  if (pixels.colorimetry == 1 || pixels.colorimetry == 2) return pixels.colorimetry == 2;
  // xvYCC601, xvYCC709, sYCC601 and AdobeYCC601.
  if (pixels.colorimetry == 3 && pixels.extended_colorimetry <= 3) {
    return pixels.extended_colorimetry == 1;
  }
  return is_hd(height);
}

}  // namespace

ColourSpace input_space(const Registers& registers, const hdmi::PixelDescription& pixels,
                        int height) {
  const int forced = registers[io::CP_INP_COLOR_SPACE];
  if (forced < 2) return {true, forced == 0, is_hd(height)};
  if (forced < 8) return {false, forced < 6, forced % 2 == 1};
  if (pixels.encoding != hdmi::Encoding::rgb) {
    return {false, pixels.ycc_range != 1, says_bt709(pixels, height)};
  }
  const bool consumer_format = pixels.vic > 1;
  return {true, pixels.rgb_range == 1 || (pixels.rgb_range != 2 && consumer_format), is_hd(height)};
}

ColourSpace output_space(const Registers& registers, ColourSpace input) {
  const bool range = registers[io::CP_OP_656_RANGE] != 0;
  const bool alternate = registers[io::CP_ALT_DATA_SAT] != 0;
  if (registers[io::CP_RGB_OUT] != 0) return {true, range != alternate, input.bt709};
  // Drivers leave both bits clear and expect limited-range YCbCr.
  return {false, !(range && alternate), input.bt709 != (registers[io::CP_ALT_GAMMA] != 0)};
}

ColourSpace pattern_space(int height) { return {true, false, is_hd(height)}; }

CpFormat output_format(const Registers& registers, Time time, Outbox<Finding>& findings) {
  const bool subsampled = registers[io::CP_OUT_MODE] != 0;
  if (subsampled == (registers[io::CP_RGB_OUT] != 0) && registers[io::CP_BYPASS] == 0) {
    findings.push(rules::cp_output_format(
        time,
        subsampled ? "the CP puts out RGB as 4:2:2, so G, B and R go out as Y, Cb and Cr"
                   : "the CP puts out YCbCr as 4:4:4, so Y, Cb and Cr go out as G, B and R",
        "write IO 0x04 = 0x02 and 0x12 = 0xF0 for RGB, or 0x04 = 0x00 and 0x12 = 0xF2 for YUV422"));
  }
  if (subsampled) {
    return registers[io::CP_OUT_10BIT] != 0 ? CpFormat::yuv422_10bit : CpFormat::yuv422_8bit;
  }
  if (registers[io::RGB666_EN] != 0) return CpFormat::rgb666;
  const bool reduced = registers[io::BR_DITHER_EN] != 0 && registers[io::BR_DITHER_MODE] != 0;
  return reduced ? CpFormat::rgb565 : CpFormat::rgb888;
}

}  // namespace advsim
