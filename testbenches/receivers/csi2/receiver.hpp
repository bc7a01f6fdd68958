#pragma once

#include <optional>

#include "advsim/models/protocols/csi2/packet.hpp"
#include "advsim/testbenches/receivers/csi2/dphy_receiver.hpp"
#include "advsim/testbenches/receivers/video/receiver.hpp"

namespace advsim {

struct Csi2ReceiverOptions {
  int lanes = 1;  ///< That are wired up. The transmitter may use fewer.
  /// The receiver is deaf until then, and after that must still see the clock lane leave LP-11.
  Time armed_at = 0;
  /// Without one, the receiver follows the channel of each Frame Start.
  std::optional<int> virtual_channel;
  /// Which of the transmitter's pairs the board takes to each of the receiver's lanes.
  LaneMap wiring{};
};

/// Takes frames and ancillary packets off a CSI-2 link. Feed it at one level only.
/// A packet's stamp is the instant at which its burst returns to LP-11.
class Csi2Receiver : public VideoReceiver {
 public:
  explicit Csi2Receiver(const Csi2ReceiverOptions& options = {})
      : options_(options), phy_(options.lanes, options.wiring) {}

  /// `tlm` level.
  void put(const DphyEvent& event);

  /// `word` and `pins` levels: the signals after each change.
  void put(const Stamped<Ppi>& change) { put_signals(change); }
  void put(const Stamped<DphyPins>& change) { put_signals(change); }
  void put(const PinEdge& change) { put_signals(change); }

  /// How many lanes carried the last packet; 0 before the first.
  int lanes_in_use() const { return lanes_in_use_; }

 private:
  struct OpenFrame {
    std::uint8_t virtual_channel = 0;
    std::uint16_t number = 0;
    std::optional<std::uint16_t> line_number;  ///< Of the last Line Start.
    std::optional<std::uint16_t> line_step;
    bool in_line = false;
    int packets_in_line = 0;
    const csi2::PictureType* type = nullptr;  ///< Of its first line.
  };

  template <class Change>
  void put_signals(const Change& change) {
    phy_.put(change);
    if (!phy_.events.empty() || !phy_.findings.empty()) take_from_phy();
  }

  void take_from_phy();
  void take_clock_state(LaneState state);
  void take_burst(const std::vector<std::uint8_t>& bytes);
  void check_crc(const std::uint8_t* payload, std::size_t size);
  void take_packet(csi2::Header header, const std::uint8_t* payload);
  void take_in_frame(OpenFrame& frame, csi2::Header header, const std::uint8_t* payload);
  void take_line(OpenFrame& frame, const std::uint8_t* payload, std::size_t size);
  void start_frame(csi2::Header header);
  void end_frame(const OpenFrame& frame, std::uint16_t number);
  void start_line(OpenFrame& frame, std::uint16_t number);
  void end_line(OpenFrame& frame, std::uint16_t number);
  void interrupt();
  /// Reports an error that costs the field in hand.
  void fail(const Rule& rule, std::string message);
  /// Reports a lasting condition, once a frame.
  void warn(const Rule& rule, std::string message, std::string remedy);

  Csi2ReceiverOptions options_;
  DphyReceiver phy_;
  Time stamp_ = 0;  ///< Of the event in hand.
  LaneState clock_state_ = LaneState::other;
  bool clock_start_seen_ = false;
  bool framed_ = false;  ///< A Frame Start has come since the link last stopped.
  std::optional<OpenFrame> frame_;
  std::vector<std::string_view> warned_;
  int lanes_in_use_ = 0;
  std::vector<std::uint8_t> unpacked_;
};

}  // namespace advsim
