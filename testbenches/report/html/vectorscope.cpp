#include "advsim/testbenches/report/html/vectorscope.hpp"

#include <array>
#include <cmath>
#include <set>
#include <utility>

namespace advsim::html {

namespace {

constexpr double scope_rim = 0.48;  // Volts: just outside 100% bars.
constexpr double pixels_per_volt = 175 / scope_rim;
constexpr double one_degree = 0.017453292519943295;

struct Bar {
  const char* name;
  double red, green, blue;

  /// For a picture that is 1 V from black to white.
  ChromaVector vector() const {
    const double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    return {0.493 * (blue - luma), 0.877 * (red - luma)};
  }
};

constexpr std::array<Bar, 6> colour_bars{{{"Yl", 1, 1, 0},
                                          {"Cy", 0, 1, 1},
                                          {"G", 0, 1, 0},
                                          {"Mg", 1, 0, 1},
                                          {"R", 1, 0, 0},
                                          {"B", 0, 0, 1}}};

std::string scope_point(ChromaVector vector) {
  const auto pixels = [](double volts) {
    return static_cast<double>(std::lround(10 * pixels_per_volt * volts)) / 10;
  };
  return fmt::format("{} {}", pixels(vector.real()), pixels(-vector.imag()));
}

Markup scope_label(ChromaVector place, std::string_view text) {
  return Markup("<text class=mark transform='translate({})' y=4 text-anchor=middle>{}</text>",
                scope_point(place), text);
}

/// 5% and 3 degrees to either side.
Markup target_box(ChromaVector centre) {
  const auto corner = [centre](double gain, double degrees) {
    return scope_point(centre * std::polar(gain, degrees * one_degree));
  };
  return Markup("<path class='mark target' d='M{} {} {} {}Z'/>", corner(0.95, -3), corner(0.95, 3),
                corner(1.05, 3), corner(1.05, -3));
}

Markup scope_graticule(bool pal, double white, double burst) {
  std::string grid = "M-175 0H175M0 -175V175";
  for (int degrees = 0; degrees < 360; degrees += 10) {
    const ChromaVector rim = std::polar(scope_rim, degrees * one_degree);
    grid += "M" + scope_point(rim) + " " + scope_point(rim * (degrees % 30 == 0 ? 0.94 : 0.97));
  }
  Markup out(
      "<circle class=grid r=175 /><path class=grid d='{}'/><text x=180 y=4>U</text>"
      "<text y=-180 text-anchor=middle>V</text>",
      grid);
  for (const Bar& bar : colour_bars) {
    const ChromaVector full = white * bar.vector();
    out.add(scope_label(full * (1 + 0.045 / std::abs(full)), bar.name));
    for (const ChromaVector vector : {full, pal ? std::conj(full) : full}) {
      out.add("{}<path class=mark d='M{}m-4 0h8m-4 -4v8'/>", target_box(0.75 * vector),
              scope_point(vector));
      if (!pal) break;
    }
  }
  for (const int degrees : pal ? std::set{135, 225} : std::set{180}) {
    out.add("<path class=mark d='M{}m-5 0a5 5 0 0 0 10 0a5 5 0 0 0 -10 0'/>",
            scope_point(std::polar(burst, degrees * one_degree)));
  }
  return out;
}

/// The beam's path, and a dot wherever it rests, as a phosphor would glow there.
Markup scope_beam(const Chroma& chroma) {
  Markup out;
  std::set<std::pair<long, long>> seen;
  std::string dots;
  for (const std::vector<ChromaVector>& line : chroma.lines) {
    std::string path;
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      const bool rests = std::abs(line[i + 1] - line[i]) + std::abs(line[i] - line[i - 1]) < 0.01;
      const bool fresh = rests && seen.emplace(std::lround(line[i].real() * pixels_per_volt),
                                               std::lround(line[i].imag() * pixels_per_volt))
                                      .second;
      if (fresh) dots += "M" + scope_point(line[i]) + "h0";
      path += (path.empty() ? "M" : " ") + scope_point(line[i]);
    }
    out.add("<path class='trace faint' d='{}'/>", path);
  }
  return out.add("<path class=dwell d='{}'/>", dots);
}

}  // namespace

Markup no_vectorscope(std::string_view reason) {
  return Markup("<p class='small dim'>There is no vectorscope: {}.</p>", reason);
}

Markup vectorscope(const Chroma& chroma, bool is_625, bool pedestal) {
  if (chroma.kind == Chroma::Kind::no_burst) return no_vectorscope("the lines have no burst");
  if (chroma.kind == Chroma::Kind::unsteady_burst)
    return no_vectorscope("the back porch has no burst of steady phase to lock to");
  if (chroma.kind == Chroma::Kind::secam)
    return no_vectorscope("this is SECAM, whose colour is in the carrier's frequency, not phase");

  const bool pal = chroma.kind == Chroma::Kind::pal;
  const double white = is_625 ? 0.7 : (pedestal ? 0.925 : 1) * 100 / 140;
  return Markup(
      "<figure class=small><svg class='scope vector' viewBox='-200 -200 400 400' role=img "
      "aria-label=Vectorscope>{}{}</svg><figcaption>{} burst of {:.0f} mV p-p at {:.5f} MHz. Boxes "
      "are 75% bars{}, ±5% and ±3°; crosses are 100% bars, and rings the burst.{}</figcaption>"
      "</figure>",
      scope_graticule(pal, white, is_625 ? 0.15 : 20.0 / 140), scope_beam(chroma),
      pal ? "PAL" : "NTSC", 2000 * chroma.burst, chroma.subcarrier / 1e6,
      pedestal ? " with 7.5 IRE of setup" : "", pal ? " Every other line has V inverted." : "");
}

}  // namespace advsim::html
