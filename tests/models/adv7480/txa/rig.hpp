#pragma once

#include <functional>
#include <initializer_list>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/core/timing.hpp"
#include "advsim/models/protocols/hdmi/modes.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"
#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "tests/models/adv7480/txa/lane_meter.hpp"
#include "tests/testbenches/receivers/video/capture.hpp"

// The ADV7480's video path without its HDMI receiver: lines in, frames off the lanes.

namespace advsim::test {

/// By then the PLL has locked and the clock lane runs.
inline constexpr Time lanes_ready = microseconds(1520);

/// 64x8 at 27 MHz, with lines of 128 pixels and 8 blank lines.
hdmi::Mode tiny_mode(bool interlaced = false);

/// What HDMI's channels 2, 1 and 0 carry: R, G and B, or Cr, Y and Cb.
using Pixel = std::array<int, 3>;
using Painter = std::function<Pixel(int x, int y)>;

Pixel noise(int x, int y);
/// Three bytes a pixel.
Bytes painted(const Painter& paint, int width, int height);

/// A locked input, from a VSYNC on.
struct Video {
  hdmi::Mode mode = tiny_mode();
  Painter paint = noise;
  hdmi::PixelDescription pixels{};
  Time start = lanes_ready;
  double frames = 2;
  bool av_mute = false;

  Time line_start(double line) const;
  Time frame_start(double frame) const { return line_start(frame * mode.lines_per_frame()); }
  std::vector<hdmi::Line> lines() const;
};

struct Write {
  Field field;
  int value;
};
using Writes = std::vector<Write>;

/// Of the output formats, by CSI-2 data type.
Writes format_writes(std::uint8_t type);

struct Outcome : Capture {
  std::vector<DphyEvent> events;  ///< At `tlm` level.
  std::vector<Stamped<Readback>> readback;
  LaneMeter meter;  ///< At `pins` level.
  int lanes = 0;

  int status(const Field& field, Time time) const;
  /// Those of the bursts, at `tlm` level.
  std::vector<csi2::Header> headers() const;
  const Finding& finding(const std::string& id) const;
};

struct VideoJob {
  /// Streams RGB888 on four lanes, with free-run off, and then makes `writes`.
  explicit VideoJob(const Writes& writes = {});

  std::vector<Video> videos{Video{}};
  std::vector<Stamped<Adv7480Settings>> settings;
  Csi2ReceiverOptions options{4, 0, {}};
  Time least_end = 0;

  /// No earlier than the last change. Time 0 changes the initial values.
  VideoJob& write(Time time, const Writes& writes);
  Time end() const;
  /// What the receiver would hand to the CP, and when.
  Schedule<hdmi::Line> lines() const;
  Schedule<hdmi::Event> events() const;

  Outcome run(Level level = Level::tlm, Corner corner = Corner::typ) const;
  /// The last frame. Throws if there is none, or a finding above a note.
  Frame picture() const;
};

}  // namespace advsim::test
