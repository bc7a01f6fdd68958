#pragma once

#include <optional>

#include "advsim/models/adv728x/afe/adc_run.hpp"
#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/adv728x/sdp/decoded_line.hpp"
#include "advsim/models/adv728x/sdp/decoder.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// The standard definition processor: ADC codes in; line-locked Y'CbCr lines, status and clamp
/// pulses out. It works when a run arrives, with the registers as they are then.
class Sdp {
 public:
  void put(const Stamped<CoreSettings>& settings) { settings_.set(settings); }
  void put(Time now, const AdcRun& run);

  Time next_event() const { return settings_.next_change(); }
  void advance_to(Time now);

  Outbox<DecodedLine> lines;
  Outbox<Stamped<SdpStatus>> status;
  Outbox<Stamped<ClampPulse>> clamp;

 private:
  Timeline<CoreSettings> settings_;
  std::optional<sdp::Decoder> decoder_;  ///< While the core runs.
  sdp::OutputClock clock_;
  std::optional<ColourStandard> last_locked_;
};

}  // namespace advsim
