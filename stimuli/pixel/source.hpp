#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/models/protocols/hdmi/modes.hpp"
#include "advsim/stimuli/files/picture/footage.hpp"

namespace advsim {

/// The mode of that name, such as "576i" or "720p60". Throws InputError.
hdmi::Mode pixel_mode(const std::string& name);

struct PixelSourceOptions {
  hdmi::Mode mode = pixel_mode("576i");
  bool ddr = false;
  bool doubled_codes = false;  ///< FF FF 00 00 00 00 XY XY, as BT.1120 multiplexes them.
  bool loop = false;
  /// Of t21 to t25: `min` is the worst that an ADV7480 must take.
  Corner corner = Corner::typ;
  std::optional<Bt656Drive> drive{};  ///< In the corner's place, and it may break the limits.
  std::uint64_t seed = 1;             ///< Of the `random` corner.
};

/// Sends 8-bit 4:2:2 video with embedded timing codes, from a VSYNC at time 0. When a video ends,
/// it lets go of the pins.
class PixelSource {
 public:
  /// `spec` is a "pattern:...", or a .png or .y4m file. Throws InputError.
  explicit PixelSource(const std::string& spec, const PixelSourceOptions& options = {});
  PixelSource(Picture still, const PixelSourceOptions& options);

  /// Watch it at a level, and take the outputs from there.
  Bt656Port& port() { return port_; }

  Time next_event() const { return std::min(next_start_, port_.next_event()); }
  void advance_to(Time now);

  Outbox<Finding> findings;

 private:
  PixelSource(Footage footage, const PixelSourceOptions& options);
  bool begin_frame();
  void send_line();

  hdmi::Mode mode_;
  Footage footage_;
  Bt656Port port_;
  std::shared_ptr<const Picture> picture_;
  std::vector<std::uint8_t> frame_;  ///< Of `picture_`, as Cb Y Cr Y.
  std::int64_t lines_sent_ = 0;
  Time next_start_ = 0;
};

}  // namespace advsim
