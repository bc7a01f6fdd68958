#pragma once

#include <optional>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/video_line.hpp"
#include "advsim/models/protocols/csi2/settings.hpp"
#include "advsim/models/protocols/dphy/line.hpp"

namespace advsim {

/// The CSI-2 packet layer: each field, or progressive frame, becomes a CSI-2 frame.
///
/// Frame End goes on the first line of vertical blanking, after that line's ancillary packets.
/// Frame Start goes on the line where F changes or, in progressive video, on the next line.
/// Ancillary packets from between the two follow the Frame Start. A frame keeps the virtual channel
/// and the numbering that it began with.
class Csi2Transmitter {
 public:
  static constexpr std::size_t most_held_packets = 8;

  /// More than `dphy_lead` before `line.clock.start`; that is when the settings are read.
  void put(VideoLine line);
  void put(const Stamped<Csi2Settings>& settings) { settings_.set(settings); }

  Time next_event() const { return waiting_.next_due(); }
  void advance_to(Time now);

  /// One for every line, with packets or without: the D-PHY runs on its clock.
  Outbox<DphyLine> lines;
  Outbox<Finding> findings;

 private:
  struct OpenFrame {
    bool field;
    bool progressive;
    std::uint8_t virtual_channel;
    std::uint16_t number;
    int next_line;
    int line_step;
    bool has_video = false;
  };

  struct LastLine {
    Time end;
    bool field;
    bool blanking;
  };

  void packetise(const VideoLine& line, const Csi2Settings& settings);
  bool frame_starts(const VideoLine& line, const Csi2Settings& settings) const;
  void start_frame(const VideoLine& line, const Csi2Settings& settings);
  void end_frame();
  void hold_ancillary(const VideoLine& line, Time now);
  void send_ancillary(const OpenFrame& frame, const Csi2Settings& settings);
  void send_video(OpenFrame& frame, const VideoLine& line, const Csi2Settings& settings);

  Timeline<Csi2Settings> settings_;
  Schedule<VideoLine> waiting_;
  std::optional<LastLine> last_line_;
  std::optional<OpenFrame> frame_;
  bool streaming_ = false;  ///< A frame has started since the transmitter was enabled.
  std::uint16_t last_frame_number_ = 0;
  std::vector<std::vector<std::uint8_t>> held_;
  std::vector<DphyPacket> packets_;  ///< Of the line in hand.
};

}  // namespace advsim
