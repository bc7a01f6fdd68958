#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/adv7480/tmds/decryptor.hpp"
#include "advsim/models/adv7480/tmds/packet_assembler.hpp"
#include "advsim/models/adv7480/tmds/packet_processor.hpp"
#include "advsim/models/adv7480/tmds/period_decoder.hpp"
#include "advsim/models/adv7480/tmds/raster.hpp"
#include "advsim/models/adv7480/tmds/reporter.hpp"
#include "advsim/models/adv7480/tmds/span.hpp"

namespace advsim::tmds {

/// All that runs on the TMDS clock. One lasts from the PLL's lock to its loss.
class LinkDecoder {
 public:
  LinkDecoder(Time time, Reporter& out);

  /// How many words it has taken, which is the `clock` of the next span.
  std::int64_t clocks() const { return clocks_; }

  void take(Span span, const adv7480::Registers& registers, Decryptor& hdcp, Reporter& out);
  void on_settings(Time time, const adv7480::Registers& registers, Reporter& out) {
    packets_.on_settings(time, registers, out);
  }
  void stop(Time time, Decryptor& hdcp, Reporter& out);

 private:
  void take_payload(const Stretch& stretch, const Span& span, Decryptor& hdcp, Reporter& out);
  void on_vsync(Instant at, Decryptor& hdcp, Reporter& out);
  void set_hdmi_mode(bool on, Instant at, Decryptor& hdcp, Reporter& out);
  void report(Fault fault, const Span& span, Reporter& out);
  void watch_control(const Stretch& stretch, const Span& span, Reporter& out);
  void watch_lock(const Span& span, Reporter& out);

  PeriodDecoder periods_;
  PacketAssembler assembler_;
  PacketProcessor packets_;
  Raster raster_;

  std::int64_t clocks_ = 0;
  Time last_edge_;
  bool hdmi_mode_ = false;
  int vsyncs_without_guard_ = 0;

  std::int64_t control_length_ = 0;
  std::int64_t last_control_ = 0;
  std::array<std::int64_t, fault_kinds> quiet_until_{};
  Time lock_deadline_;
};

}  // namespace advsim::tmds
