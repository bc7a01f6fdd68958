#include "advsim/models/adv728x/sdp/free_run.hpp"

#include <algorithm>
#include <array>

namespace advsim::sdp {

namespace {

struct Colour {
  int y, cb, cr;
};

constexpr Colour black_pixel{16, 128, 128};
constexpr Colour white_pixel{235, 128, 128};
constexpr std::array<Colour, 8> bars{{white_pixel,
                                      {210, 16, 146},
                                      {170, 166, 16},
                                      {145, 54, 34},
                                      {106, 202, 222},
                                      {81, 90, 240},
                                      {41, 240, 110},
                                      black_pixel}};

template <class ColourAt>
std::vector<std::uint8_t> draw(ColourAt colour_at) {
  std::vector<std::uint8_t> active(2 * active_pixels);
  for (int x = 0; x < active_pixels; ++x) {
    const Colour colour = colour_at(x);
    active[2 * x] = static_cast<std::uint8_t>(x % 2 == 0 ? colour.cb : colour.cr);
    active[2 * x + 1] = static_cast<std::uint8_t>(colour.y);
  }
  return active;
}

}  // namespace

std::vector<std::uint8_t> free_run_line(const RasterLine& line, const Scan& scan,
                                        const Registers& registers) {
  enum { colour_bars = 1, luma_ramp = 2, boundary_box = 5 };
  if (line.blanking) return draw([](int) { return black_pixel; });

  // 00 is kept for timing codes.
  const Colour chosen{std::max(registers[user::DEF_Y] * 4, 1),
                      std::max(registers[user::DEF_C] % 16 * 16, 1),
                      std::max(registers[user::DEF_C] / 16 * 16, 1)};
  switch (registers[user::FREE_RUN_PAT_SEL]) {
    case colour_bars: return draw([](int x) { return bars[x / (active_pixels / 8)]; });
    case luma_ramp:
      return draw([&](int x) {
        return Colour{black_pixel.y + x * (white_pixel.y - black_pixel.y + 1) / active_pixels,
                      chosen.cb, chosen.cr};
      });
    case boundary_box: {
      // The first and last rows of the picture, once its fields are woven.
      const bool edge = scan.is_625() ? line.number == 23 || line.number == 623
                                      : line.number == 286 || line.number == 263;
      return draw([edge](int x) {
        return edge || x == 0 || x == active_pixels - 1 ? white_pixel : black_pixel;
      });
    }
    default: return draw([&](int) { return chosen; });
  }
}

}  // namespace advsim::sdp
