#pragma once

#include <optional>

#include "advsim/models/adv7480/txa/link.hpp"
#include "advsim/models/adv7480/txa/power.hpp"
#include "advsim/models/protocols/dphy/line.hpp"

namespace advsim {

/// Transmitter A's packet layer. It drives a DphyTransmitter of four lanes.
///
/// Each field, or progressive frame, is a CSI-2 frame, and keeps the lane count, virtual channel
/// and line packets that it began with. Every Frame Start gets its Frame End, even if the lines
/// stop or the transmitter is turned off.
class Txa {
 public:
  static constexpr int data_lanes = 4;

  void put(const Stamped<Adv7480Settings>& settings) { settings_.set(settings); }
  /// `cp_lead` before it starts.
  void put(CpLine line);

  Time next_event() const;
  void advance_to(Time now);

  /// Why the latest field was not sent, unless it only stood in for a missing input.
  const std::optional<Finding>& refusal() const { return refusal_; }

  Outbox<DphyLine> lines;
  Outbox<Stamped<DphySettings>> phy_settings;
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;

 private:
  struct OpenFrame {
    std::uint8_t virtual_channel;
    std::uint16_t number;
    int next_line;
    int line_step;
    bool has_video = false;
  };

  void update_power(Time now);
  void take(const CpLine& line, Time now);
  void update_link(const CpLine& line, Time now);
  void start_frame(const CpLine& line);
  void end_frame();
  void add_video(OpenFrame& frame, const TxaLink& link, const CpLine& line);
  void send_line(const TxaLink& link, const CpLine& line);
  void send(const TxaLink& link, const LineClock& clock);
  void drop_link();

  Timeline<Adv7480Settings> settings_;
  Schedule<CpLine> waiting_;
  TxaPower power_;

  std::optional<TxaLink> link_;  ///< While lines follow one another.
  std::optional<Finding> refusal_;
  std::optional<OpenFrame> frame_;
  std::vector<DphyPacket> packets_;  ///< Of the line in hand.
  Time line_end_ = 0;
  Time sent_until_ = 0;
  std::int64_t spare_bits_ = 0;  ///< From `sent_until_` to `line_end_`: less than a byte clock.
};

}  // namespace advsim
