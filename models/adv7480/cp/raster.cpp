#include "advsim/models/adv7480/cp/raster.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "advsim/models/protocols/hdmi/modes.hpp"

namespace advsim {

namespace {

struct VideoStandard {
  int code;
  const char* mode;  ///< One that ends in its scan takes its rate from CP_V_FREQ.
  bool takes_rate = false;
};

// clang-format off
constexpr std::array<VideoStandard, 23> video_standards{{
    {0x40, "480i"}, {0x41, "576i"}, {0x4A, "480p"}, {0x4B, "576p"},
    {0x53, "720p", true}, {0x54, "1080i", true}, {0x5E, "1080p", true},
    {0x80, "800x600p56"}, {0x81, "800x600p60"}, {0x82, "800x600p72"}, {0x83, "800x600p75"},
    {0x84, "800x600p85"}, {0x85, "1280x1024p60"}, {0x86, "1280x1024p75"},
    {0x88, "640x480p60"}, {0x89, "640x480p72"}, {0x8A, "640x480p75"}, {0x8B, "640x480p85"},
    {0x8C, "1024x768p60"}, {0x8D, "1024x768p70"}, {0x8E, "1024x768p75"}, {0x8F, "1024x768p85"},
    {0x96, "1600x1200p60"}}};
// clang-format on

const hdmi::Mode* mode_of(const VideoStandard& standard, int v_freq) {
  if (!standard.takes_rate) return hdmi::find_mode(standard.mode);
  constexpr std::array<int, 8> rates{60, 50, 30, 25, 24};
  const std::string name = standard.mode;
  // Drivers give an interlaced standard either its field rate or its frame rate.
  const int rate = rates.at(v_freq) * (name.back() == 'i' && v_freq >= 2 ? 2 : 1);
  return hdmi::find_mode(name + std::to_string(rate));
}

}  // namespace

std::optional<CpRaster> standard_raster(int vid_std, int v_freq) {
  const auto* standard = std::find_if(video_standards.begin(), video_standards.end(),
                                      [&](const VideoStandard& s) { return s.code == vid_std; });
  const hdmi::Mode* mode = standard == video_standards.end() ? nullptr : mode_of(*standard, v_freq);
  if (mode == nullptr) return std::nullopt;
  const int total = mode->horizontal.total();
  return CpRaster{Clock(mode->pixel_clock.numerator(), mode->pixel_clock.denominator() * total),
                  mode->width(),
                  total,
                  mode->vertical.active,
                  mode->lines_per_frame(),
                  mode->vertical.sync + mode->vertical.back_porch,
                  mode->interlaced};
}

CpRaster measured_raster(const hdmi::Line& line) {
  const hdmi::Timing& timing = line.timing;
  const hdmi::Timing::FieldLines& field = timing.fields[0];
  CpRaster raster{Clock(seconds(1), line.end - line.start), timing.width, timing.total()};
  raster.interlaced = timing.interlaced;
  raster.rows = field.height;
  raster.lead = std::max(1, (field.sync_halves + field.back_porch_halves) / 2);
  const int halves = field.total_halves + (timing.interlaced ? timing.fields[1].total_halves : 0);
  raster.lines = std::max(halves / 2, raster.fields() * (raster.lead + raster.rows));
  return raster;
}

}  // namespace advsim
