#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/video_line.hpp"
#include "advsim/models/protocols/bt656/ancillary.hpp"

// Lines of seeded pictures, as a decoder would hand them to an output port.

namespace advsim::test {

using Bytes = std::vector<std::uint8_t>;

struct Raster {
  struct Run {
    int lines;
    bool field;
    bool blanking;
  };
  int cycles;
  int line_size;
  bool progressive;
  std::vector<Run> runs;

  int lines() const {
    int sum = 0;
    for (const Run& run : runs) sum += run.lines;
    return sum;
  }
};

/// Two lines of blanking end each field, as in the standards.
inline Raster interlaced(int cycles, int line_size, int odd, int even, int blanking) {
  return {cycles,
          line_size,
          false,
          {{blanking, false, true},
           {odd, false, false},
           {2, false, true},
           {blanking, true, true},
           {even, true, false},
           {2, true, true}}};
}
inline Raster progressive(int cycles, int line_size, int lines, int blanking) {
  return {
      cycles, line_size, true, {{blanking, false, true}, {lines, false, false}, {1, false, true}}};
}
inline Raster pal() { return interlaced(1728, 1440, 288, 288, 22); }
inline Raster ntsc() { return interlaced(1716, 1440, 254, 253, 7); }
inline Raster small() { return interlaced(240, 32, 4, 3, 3); }
inline Raster small_progressive() { return progressive(240, 32, 6, 3); }

inline Bytes picture_row(int frame, int row, int size) {
  Bytes bytes(size);
  for (int x = 0; x < size; ++x) {
    bytes[x] = static_cast<std::uint8_t>(1 + keyed_random(frame * 4096 + row, x) % 254);
  }
  return bytes;
}

inline Bytes picture(int frame, int rows, int size) {
  Bytes bytes;
  for (int row = 0; row < rows; ++row) {
    const Bytes line = picture_row(frame, row, size);
    bytes.insert(bytes.end(), line.begin(), line.end());
  }
  return bytes;
}

/// In byte mode, with data that look like timing codes.
inline Bytes ancillary_packet(std::uint8_t tag) {
  Bytes packet{0x00, 0xFF, 0xFF, 0x55, 0x6A, 0x42, tag, 0xFF,
               0x00, 0x00, 0x9D, 0xFF, 0x00, 0x80, 0};
  packet.back() = ancillary::checksum(packet.data(), packet.size());
  return packet;
}

/// Each line is `stretch` times its nominal length, give or take a seeded share `wander`.
inline std::vector<VideoLine> make_lines(const Raster& raster, int frames, Time start,
                                         double stretch = 1, double wander = 0) {
  std::vector<VideoLine> lines;
  const double nominal = raster.cycles * 1e12 / (raster.progressive ? 54e6 : 27e6);
  for (int frame = 0; frame < frames; ++frame) {
    int number = 1;
    for (const Raster::Run& run : raster.runs) {
      for (int i = 0; i < run.lines; ++i) {
        const double swing = static_cast<double>(keyed_random(7, lines.size()) % 201) / 100 - 1;
        const Time end = start + static_cast<Time>(nominal * (stretch + wander * swing));
        const int row = raster.progressive ? i : 2 * i + (run.field ? 1 : 0);
        lines.push_back({{start, end, raster.cycles},
                         number++,
                         run.field,
                         run.blanking,
                         raster.progressive,
                         {},
                         picture_row(run.blanking ? -1 : frame, row, raster.line_size)});
        start = end;
      }
    }
  }
  return lines;
}

/// Removes lines and closes the gap in time, as when the source jumps.
inline void skip_lines(std::vector<VideoLine>& lines, int first, int count) {
  const Time saved = lines[first + count].clock.start - lines[first].clock.start;
  lines.erase(lines.begin() + first, lines.begin() + first + count);
  for (auto line = lines.begin() + first; line != lines.end(); ++line) {
    line->clock.start -= saved;
    line->clock.end -= saved;
  }
}

using Ids = std::vector<std::string>;

/// Each id once, in alphabetical order.
inline Ids ids(const std::vector<Finding>& findings) {
  Ids all;
  for (const Finding& finding : findings) all.push_back(finding.id);
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace advsim::test
