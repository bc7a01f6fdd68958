#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/protocols/hdmi/modes.hpp"
#include "advsim/stimuli/hdmi/tmds/coder.hpp"

namespace advsim::hdmi_tx {

/// Throws InputError unless the mode can be sent.
void check_mode(const hdmi::Mode& mode);
/// Throws InputError unless HDCP's keep-out ends before the first row.
void check_room_for_hdcp(const hdmi::Mode& mode);

/// The layout of one line of a frame, in TMDS clocks. A line has its blanking first and its pixels
/// last, and a frame begins with its vertical front porch.
class RasterLine {
 public:
  RasterLine(const hdmi::Mode& mode, int line);

  int field() const { return field_; }
  /// In the frame's picture, or -1 in vertical blanking.
  int row() const { return row_; }
  bool starts_vsync() const { return vsync_start_ >= 0 && vsync_start_ < clocks_; }
  /// How many packets its one island may hold.
  int packet_slots() const { return packet_slots_; }

  /// The words before the pixels: all of them, in vertical blanking. DVI has no `guard_bands`.
  void code_blanking(const std::vector<PacketBits>& packets, bool guard_bands,
                     std::vector<std::uint32_t>& words) const;

  /// The clock at which HDCP's window after VSYNC opens, if it does in this line.
  std::optional<int> window_start() const;
  int island_start() const { return island_start_; }
  /// Puts `ctl` into whatever part of that window lies in this line's `words`.
  void code_window(int ctl, std::vector<std::uint32_t>& words) const;

 private:
  void place_island();
  int syncs_at(int clock) const;

  int clocks_;
  int blanking_ = 0;
  int field_;
  int row_ = -1;
  int idle_syncs_;
  int hsync_start_;
  int hsync_end_;
  int vsync_start_ = 0;  ///< Of this field, so it may lie far outside this line.
  int vsync_end_ = 0;
  int island_start_ = 0;  ///< Of its leading guard band.
  int packet_slots_ = 0;
};

}  // namespace advsim::hdmi_tx
