#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string_view>

#include "advsim/stimuli/hdmi/edid/edid.hpp"

namespace advsim {

namespace {

namespace layout = edid_layout;

constexpr int screen_width_mm = 800;
constexpr int screen_height_mm = 450;
constexpr int highest_clock_mhz = 165;

void put(EdidBytes& edid, std::initializer_list<int> bytes) {
  for (const int byte : bytes) edid.push_back(static_cast<std::uint8_t>(byte));
}

/// The bits above the low byte of two 12-bit figures.
int high_nibbles(int a, int b) { return (a >> 8) << 4 | b >> 8; }

void put_srgb_primaries(EdidBytes& edid) {
  std::vector<int> coordinates;
  int low_bits = 0;
  for (const double value : {0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.3290}) {
    coordinates.push_back(static_cast<int>(std::lround(value * 1024)));
    low_bits = low_bits << 2 | (coordinates.back() & 3);
  }
  put(edid, {low_bits >> 8, low_bits});
  for (const int coordinate : coordinates) put(edid, {coordinate >> 2});
}

void put_vesa_modes(EdidBytes& edid) {
  edid.resize(layout::standard_timings);
  for (const hdmi::Mode& mode : hdmi::modes()) {
    if (const int bit = layout::established_bit(mode); bit >= 0) {
      edid[layout::established_timings + bit / 8] |= static_cast<std::uint8_t>(0x80 >> bit % 8);
    } else if (mode.dmt != 0) {
      put(edid, {layout::standard_timing(mode)[0], layout::standard_timing(mode)[1]});
    }
  }
  edid.resize(layout::descriptors, 1);
}

/// For a progressive mode with positive syncs.
void put_detailed_timing(EdidBytes& edid, const hdmi::Mode& mode) {
  const auto clock = static_cast<int>(mode.pixel_clock.hertz() / 1e4);
  const hdmi::ModeAxis& h = mode.horizontal;
  const hdmi::ModeAxis& v = mode.vertical;
  put(edid, {clock, clock >> 8});
  for (const hdmi::ModeAxis& axis : {h, v}) {
    put(edid, {axis.active, axis.blanking(), high_nibbles(axis.active, axis.blanking())});
  }
  put(edid,
      {h.front_porch, h.sync, (v.front_porch & 15) << 4 | (v.sync & 15),
       (h.front_porch >> 8) << 6 | (h.sync >> 8) << 4 | (v.front_porch >> 4) << 2 | v.sync >> 4});
  put(edid, {screen_width_mm, screen_height_mm, high_nibbles(screen_width_mm, screen_height_mm)});
  put(edid, {0, 0, 0x1E});
}

/// Ends a display descriptor that began at `first`.
void pad_descriptor(EdidBytes& edid, std::size_t first) {
  edid.push_back('\n');
  edid.resize(first + layout::descriptor_size, ' ');
}

void seal_block(EdidBytes& edid, std::size_t first) {
  edid.resize(first + layout::block_size);
  edid.back() = layout::checksum(edid, first);
}

void put_base_block(EdidBytes& edid) {
  edid.assign(layout::header.begin(), layout::header.end());
  constexpr int maker = ('S' - '@') << 10 | ('I' - '@') << 5 | ('M' - '@');
  put(edid, {maker >> 8, maker, 0x80, 0x74, 0, 0, 0, 0});  // Product 0x7480, no serial number.
  put(edid, {0, 2020 - 1990, 1, 3});                       // HDMI calls for EDID 1.3.
  // Digital, gamma 2.2, RGB colour in sRGB, and the first timing is the preferred one.
  put(edid, {0x80, screen_width_mm / 10, screen_height_mm / 10, 120, 0x0E});
  put_srgb_primaries(edid);
  put_vesa_modes(edid);
  put_detailed_timing(edid, *hdmi::find_mode("1080p60"));
  put_detailed_timing(edid, *hdmi::find_mode("720p60"));

  std::size_t first = edid.size();
  // Range limits: fields in Hz, lines in kHz, the clock in tens of MHz.
  put(edid, {0, 0, 0, 0xFD, 0, 23, 86, 15, 81, (highest_clock_mhz + 9) / 10, 0});
  pad_descriptor(edid, first);
  first = edid.size();
  put(edid, {0, 0, 0, 0xFC, 0});
  for (const char letter : std::string_view("advsim")) put(edid, {letter});
  pad_descriptor(edid, first);
  put(edid, {1});
  seal_block(edid, 0);
}

void put_data_block(EdidBytes& edid, layout::DataBlock tag, const EdidBytes& payload) {
  put(edid, {tag << 5 | static_cast<int>(payload.size())});
  edid.insert(edid.end(), payload.begin(), payload.end());
}

void put_cea_block(EdidBytes& edid) {
  constexpr int underscans = 0x80;
  put(edid, {layout::cea_tag, 3, 0,
             underscans | layout::basic_audio | layout::ycbcr444 | layout::ycbcr422 | 1});
  EdidBytes vics{16};  // The first is the preferred one.
  for (const hdmi::Mode& mode : hdmi::modes()) {
    if (mode.vic != 0 && std::count(vics.begin(), vics.end(), mode.vic) == 0) put(vics, {mode.vic});
  }
  put_data_block(edid, layout::video_block, vics);
  put_data_block(edid, layout::audio_block, {1 << 3 | (8 - 1), 0x7F, 0x07});  // PCM, every rate.
  put_data_block(edid, layout::speaker_block, {0x4F, 0, 0});                  // 7.1
  const auto& oui = layout::hdmi_oui;
  // CEC address 1.0.0.0, no deep colour.
  put_data_block(edid, layout::vendor_block,
                 {oui[0], oui[1], oui[2], 0x10, 0x00, 0, highest_clock_mhz / 5});
  // Video capability: both ranges are selectable, and nothing is overscanned.
  put_data_block(edid, layout::extended_block, {0, 0x80 | layout::selectable_rgb_range | 0x0A});
  edid[layout::block_size + 2] = static_cast<std::uint8_t>(edid.size() - layout::block_size);
  seal_block(edid, layout::block_size);
}

}  // namespace

EdidBytes default_edid() {
  EdidBytes edid;
  put_base_block(edid);
  put_cea_block(edid);
  return edid;
}

}  // namespace advsim
