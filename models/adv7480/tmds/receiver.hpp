#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/adv7480/tmds/clock_monitor.hpp"
#include "advsim/models/adv7480/tmds/deserialiser.hpp"
#include "advsim/models/adv7480/tmds/equalizer.hpp"
#include "advsim/models/adv7480/tmds/hdcp_port.hpp"
#include "advsim/models/adv7480/tmds/link_decoder.hpp"
#include "advsim/models/adv7480/tmds/reporter.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"

namespace advsim {

struct TmdsReceiverOptions {
  double cable_metres = 0;
  std::uint64_t seed = 0;  ///< Chooses the bits that too long a cable loses.
  /// A made-up HDCP key set in place of the facsimile one. The source needs the same seed.
  std::optional<std::uint64_t> hdcp_key_seed = std::nullopt;
};

/// The ADV7480's TMDS receiver, from the pins to lines, packets and status. Its outboxes are
/// `lines`, `events`, `readback` and `findings`; each item comes `hdmi::receiver_latency` after its
/// cause on TMDS. Feed it at one level only.
class TmdsReceiver : public tmds::Outputs {
 public:
  explicit TmdsReceiver(const TmdsReceiverOptions& options = {})
      : equalizer_(options.cable_metres, options.seed),
        hdcp_port_(hdcp::test_keys(hdcp::Role::receiver, options.hdcp_key_seed)) {}

  void put(const Stamped<Adv7480Settings>& settings);

  /// `tlm` level. The run is decoded at once, and not kept.
  void put(Time now, const TmdsRun& run);
  /// `word` level: the word at a rising edge of the clock.
  void put(Time now, std::uint32_t word);
  /// `pins` level: after any pair has changed.
  void put(Time now, const TmdsLevels& levels);

  /// The HDCP port on DDC. A call on it can bring next_event() forward.
  I2cTarget& hdcp_port() { return hdcp_port_; }

  Time next_event() const;
  void advance_to(Time now);

  /// Takes back a used line's buffers, which spares allocating the next. Optional.
  void recycle(hdmi::Line&& line) { reporter_.recycle(std::move(line.channels)); }

 private:
  void sampled_at(Time now);
  void take_sampled();
  void take(tmds::Span span);
  void pass_time(Time time);
  void follow_pll(Time time);
  void lose_clock(Time time);
  void pass_hdcp_news();

  Timeline<Adv7480Settings> settings_;
  tmds::Deserialiser deserialiser_;
  tmds::SampledWords sampled_;
  Time sampled_due_ = never;
  Time last_edge_ = -1;
  tmds::ClockMonitor clock_;
  tmds::Equalizer equalizer_;
  std::optional<tmds::LinkDecoder> link_;
  tmds::HdcpPort hdcp_port_;
  tmds::Decryptor decryptor_;
  tmds::Reporter reporter_;
};

}  // namespace advsim
