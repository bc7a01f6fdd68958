#include "advsim/stimuli/files/picture/patterns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"

namespace advsim {

namespace {

constexpr double pi = 3.14159265358979323846;

struct Pixel {
  int x;
  int row;
  PictureSize size;
  std::int64_t frame;

  /// Which of `count` equal columns or rows this pixel is in.
  int column_of(int count) const { return x * count / size.width; }
  int row_of(int count) const { return row * count / size.height; }
};

YCbCr grey(double level) { return YCbCr::from_rgb(level, level, level); }

/// Bars 0 to 7 are white, yellow, cyan, green, magenta, red, blue and black.
YCbCr bar(int index, double level) {
  return YCbCr::from_rgb(index & 2 ? 0 : level, index & 4 ? 0 : level, index & 1 ? 0 : level);
}

YCbCr bars(Pixel pixel) { return bar(pixel.column_of(8), 1); }

YCbCr bars75(Pixel pixel) { return bar(pixel.column_of(8), pixel.column_of(8) == 0 ? 1 : 0.75); }

YCbCr smpte(Pixel pixel) {
  const int column = pixel.column_of(7);
  if (pixel.row_of(12) < 8) return bar(column, 0.75);
  if (pixel.row_of(12) < 9) return bar(column % 2 == 0 ? 6 - column : 7, 0.75);
  // -I and +Q are 40 IRE peak to peak on black.
  constexpr std::array<YCbCr, 4> wide{
      {{16, 158.3F, 95.0F}, {235, 128, 128}, {16, 174.6F, 149.4F}, {16, 128, 128}}};
  if (column < 5) return wide[pixel.column_of(28) / 5];
  return grey(column == 5 ? 0.04 * (pixel.column_of(21) - 16) : 0);
}

YCbCr ramp(Pixel pixel) { return grey(pixel.x / std::max(1.0, pixel.size.width - 1.0)); }

YCbCr steps(Pixel pixel) { return grey(pixel.column_of(6) / 5.0); }

YCbCr modulated_steps(Pixel pixel) {
  constexpr auto minus_u = static_cast<float>(128 - 224 * 0.2 / (0.492111 * 1.772));
  return {steps(pixel).y, minus_u, 128};
}

YCbCr multiburst(Pixel pixel) {
  constexpr std::array<double, 6> megahertz{0.5, 1, 2, 4, 4.8, 5.8};
  const int column = pixel.column_of(7);
  if (column == 0) return grey(pixel.column_of(14) == 0 ? 0.8 : 0.2);
  constexpr double line_us = 720 / 13.5;
  const double us = line_us * (static_cast<double>(pixel.x) / pixel.size.width - column / 7.0) - 1;
  return grey(us > 0 && us < 6 ? 0.5 + 0.3 * std::sin(2 * pi * megahertz[column - 1] * us) : 0.5);
}

YCbCr zone_plate(Pixel pixel) {
  const double x = pixel.x - pixel.size.width / 2.0;
  const double y = pixel.row - pixel.size.height / 2.0;
  return grey(0.5 + 0.5 * std::cos(pi * (x * x / pixel.size.width + y * y / pixel.size.height)));
}

YCbCr moving(Pixel pixel) {
  if (pixel.row_of(4) < 3) return bars75(pixel);
  const int width = pixel.size.width;
  const int left = static_cast<int>(pixel.frame * 8 % width);
  return grey((pixel.x - left + width) % width < width / 10 ? 1 : 0);
}

struct Pattern {
  std::string_view name;
  std::string_view help;
  YCbCr (*colour)(Pixel);
  int bands = 1;  ///< Equal bands from top to bottom, within which all rows are alike.
};

Picture draw(const Pattern& pattern, PictureSize size, std::int64_t frame) {
  Picture picture(size);
  int band = -1;
  for (Pixel pixel{0, 0, size, frame}; pixel.row < size.height; ++pixel.row) {
    if (std::exchange(band, pixel.row_of(pattern.bands)) != pixel.row_of(pattern.bands)) {
      for (pixel.x = 0; pixel.x < size.width; ++pixel.x) {
        picture.set(pixel.x, pixel.row, pattern.colour(pixel));
      }
      continue;
    }
    for (std::vector<float>* plane : {&picture.y, &picture.cb, &picture.cr}) {
      float* row = &(*plane)[picture.index(0, pixel.row)];
      std::copy_n(row - size.width, size.width, row);
    }
  }
  return picture;
}

constexpr std::string_view flat_prefix = "flat:";

constexpr std::array<Pattern, 13> patterns{{
    {"bars", "eight 100 % colour bars", bars},
    {"bars75", "eight 75 % colour bars, with 100 % white", bars75},
    {"smpte", "SMPTE bars with -I, +Q and PLUGE", smpte, 12},
    {"ramp", "luma from black to white", ramp},
    {"steps", "five-step luma staircase", steps},
    {"modulated-steps", "the staircase with 40 % p-p of subcarrier on -U", modulated_steps},
    {"multiburst", "0.5, 1, 2, 4, 4.8 and 5.8 MHz at 60 % p-p", multiburst},
    {"zoneplate", "rings that reach the Nyquist limit at the edges", zone_plate,
     longest_picture_side},
    {"black", "flat black", [](Pixel) { return grey(0); }},
    {"white", "flat white", [](Pixel) { return grey(1); }},
    {"grey", "flat 50 % grey", [](Pixel) { return grey(0.5); }},
    {"flat:RRGGBB", "one colour, in hexadecimal", nullptr},
    {"moving", "bars75 above a box that moves 8 pixels a frame", moving, 4},
}};

YCbCr flat_colour(std::string_view digits, const std::string& spec) {
  unsigned rgb = 0;
  const char* end = digits.data() + digits.size();
  if (digits.size() != 6 || std::from_chars(digits.data(), end, rgb, 16).ptr != end) {
    throw InputError(spec, "the colour must be six hexadecimal digits, as in pattern:flat:FF8000");
  }
  return YCbCr::from_rgb((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

}  // namespace

Picture draw_pattern(std::string_view name, PictureSize size, std::int64_t frame) {
  const std::string spec = fmt::format("{}{}", pattern_prefix, name);
  if (name.substr(0, flat_prefix.size()) == flat_prefix) {
    return Picture(size, flat_colour(name.substr(flat_prefix.size()), spec));
  }
  std::vector<std::string_view> names;
  for (const Pattern& pattern : patterns) {
    if (pattern.name == name) return draw(pattern, size, frame);
    names.push_back(pattern.name);
  }
  throw InputError(spec, fmt::format("unknown pattern; choose from {}{}", fmt::join(names, ", "),
                                     did_you_mean(name, names)));
}

bool pattern_moves(std::string_view name) { return name == "moving"; }

std::string pattern_help() {
  std::string text;
  for (const Pattern& pattern : patterns) {
    text += fmt::format("  {}{:<17} {}\n", pattern_prefix, pattern.name, pattern.help);
  }
  return text;
}

}  // namespace advsim
