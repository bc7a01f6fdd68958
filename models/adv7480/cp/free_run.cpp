#include "advsim/models/adv7480/cp/free_run.hpp"

#include "advsim/models/adv7480/cp/pixel_path.hpp"

namespace advsim {

using namespace adv7480;

namespace {

enum Pattern { solid, colour_bars, grey_ramp, blue_ramp, red_ramp, chequer };
constexpr int chequer_size = 32;

/// B, G and R, as HDMI's channels carry them.
std::array<int, 3> pattern_pixel(int pattern, int x, int width, int band) {
  const int ramp = x * 256 / width;
  // White, yellow, cyan, green, magenta, red, blue and black count down in G, R and B.
  const int bar = 7 - x * 8 / width;
  const int square = (x / chequer_size + band) % 2 == 0 ? 255 : 0;
  switch (pattern) {
    case colour_bars: return {255 * (bar & 1), 255 * (bar >> 2), 255 * (bar >> 1 & 1)};
    case grey_ramp: return {ramp, ramp, ramp};
    case blue_ramp: return {ramp, 0, 0};
    case red_ramp: return {0, 0, ramp};
    case chequer: return {square, square, square};
    default: return {255, 0, 0};
  }
}

CpSamples pattern_row(const Registers& registers, const CpFrame& frame, int height, int band) {
  const int pattern = registers[cp::PAT_GEN_EN] != 0 ? registers[cp::PAT_GEN_SEL] : solid;
  if ((pattern == solid || pattern > chequer) && registers[cp::CP_DEF_COL_MAN_VAL] != 0) {
    const CpColour colour{16 * registers[cp::DEF_COL_CHA], 16 * registers[cp::DEF_COL_CHB],
                          16 * registers[cp::DEF_COL_CHC]};
    return flat_line(colour, frame.format, frame.width);
  }

  PixelPath::Channels channels;
  for (int x = 0; x < frame.width; ++x) {
    const std::array<int, 3> pixel = pattern_pixel(pattern, x, frame.width, band);
    for (int k = 0; k < 3; ++k) channels[k].push_back(static_cast<std::uint8_t>(pixel[k]));
  }
  const ColourSpace from = pattern_space(height);
  const Csc csc = plain_csc(from, output_space(registers, from));
  return PixelPath({frame.width, false, from.black(), csc, 0, frame.width, frame.format})
      .convert(channels);
}

}  // namespace

void FreeRun::begin_frame(const CpRaster& raster, const Registers& registers, CpFormat format,
                          bool standing_in) {
  if (raster.line_clock != raster_.line_clock) {
    origin_ = next_start();
    lines_since_origin_ = 0;
  }
  raster_ = raster;
  frame_ = {format, raster.width, raster.total, raster.interlaced, standing_in};
  line_ = 0;
  for (int band = 0; band < 2; ++band) {
    bands_[band] = pattern_row(registers, frame_, raster.rows * raster.fields(), band);
  }
}

CpLine FreeRun::next_line() {
  CpLine line;
  line.start = next_start();
  ++lines_since_origin_;
  line.end = next_start();
  line.frame = frame_;

  const int first_field_lines = raster_.lines / raster_.fields();
  line.second_field = line_ >= first_field_lines;
  const int in_field = line_++ - (line.second_field ? first_field_lines : 0);
  line.opens_field = in_field == 0;
  const int row = in_field - raster_.lead - (line.second_field ? raster_.lines % 2 : 0);
  if (row >= 0 && row < raster_.rows) {
    line.samples = bands_[row * raster_.fields() / chequer_size % 2];
  }
  return line;
}

}  // namespace advsim
