#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/protocols/hdcp/keys.hpp"
#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/models/protocols/hdcp/session.hpp"
#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim::tmds {

/// What the HDCP port learns from the link.
struct HdcpNews {
  enum class Kind { ri, pj, hdmi_mode };
  Kind kind = Kind::ri;
  int value = 0;
  int session = 0;  ///< The HdcpGrant::number that an Ri or Pj belongs to.
};

/// What the link gets from the HDCP port: a new session, or the end of the last.
struct HdcpGrant {
  std::optional<hdcp::Session> session;
  int number = 0;
};

/// The HDCP port on DDC, and its image in the repeater map. It runs in the present, while the link
/// is decoded late, so the two talk only by stamped messages.
class HdcpPort : public I2cTarget {
 public:
  /// From the last byte of Aksv until R0' can be read. Model-defined; HDCP allows 100 ms.
  static constexpr Time r0_latency = milliseconds(1);
  static constexpr int most_ksvs = 25;

  explicit HdcpPort(const hdcp::KeySet& keys) : keys_(keys) {}

  void put(const Stamped<Adv7480Settings>& settings) {
    changes_.push(settings.time, settings.value);
  }
  void put(const Stamped<HdcpNews>& news) { news_.push(news.time, news.value); }

  bool select(Time now, std::uint8_t address_byte) override;
  bool write(Time now, std::uint8_t byte) override;
  std::uint8_t read(Time now) override;
  void stop(Time now) override;

  Time next_event() const { return std::min({changes_.next_due(), news_.next_due(), show_due_}); }
  /// Outputs come only from here, and not from DDC calls.
  void advance_to(Time now, Outbox<Stamped<Readback>>& readback, Outbox<Finding>& findings);

  Schedule<HdcpGrant> grants;

 private:
  enum class Phase { idle, offset, writing, reading };
  /// The port up to the KSV FIFO, with what was written as well.
  using Image = std::array<std::uint8_t, hdcp::port::ksv_fifo.offset>;

  /// All that a reset clears.
  struct State {
    Image image{};
    std::optional<hdcp::Session> session;
    bool ready = false;
    int topology = 0;  ///< Bstatus 11:0 as it was when READY rose, like the FIFO.
    hdcp::Bytes fifo;
    std::size_t fifo_next = 0;

    Phase phase = Phase::idle;
    std::size_t offset = hdcp::port::ri.offset;
    Image reading{};  ///< As the read began, so that Ri cannot change between its bytes.
  };

  void catch_up(Time now);
  bool awake(Time now);
  void take_settings(Time time, const Adv7480Settings& settings);
  void take_news(const HdcpNews& news);
  void authenticate(Time now);
  void grant(Time now);
  void take_ksv_list(Time time);
  void refresh(Time time);
  void show(Readback& readback);
  std::uint64_t held(hdcp::PortRegister place) const;
  void hold(hdcp::PortRegister place, const hdcp::Bytes& bytes);

  hdcp::KeySet keys_;
  Schedule<Adv7480Settings> changes_;
  Schedule<HdcpNews> news_;
  Adv7480Settings settings_;
  bool hdmi_mode_ = false;
  int sessions_ = 0;
  State state_;

  Time show_due_ = never;
  Image shown_{};
  Readback pending_;
  Outbox<Finding> findings_;
};

}  // namespace advsim::tmds
