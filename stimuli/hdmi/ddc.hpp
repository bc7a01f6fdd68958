#pragma once

#include <cstddef>
#include <optional>

#include "advsim/stimuli/hdmi/ddc_channel.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/hdmi/hdcp/authenticator.hpp"

namespace advsim::hdmi_tx {

/// A source's side of the DDC bus: it reads the EDID, and asks again until it has one. HDCP,
/// if there is any, takes its turns between those transfers.
class Ddc {
 public:
  static constexpr Time retry_period = milliseconds(100);

  void connect(Time now);
  /// Forgets the EDID. A transfer under way runs to its STOP, so that the sink's bus is left free.
  void disconnect();

  /// Whether the first attempt since connect() is over, with an EDID or without.
  bool attempt_over() const { return attempt_over_; }
  /// Empty until a whole, sound EDID has been read.
  const EdidBytes& edid() const { return edid_; }

  Time next_event() const;
  /// `now` must not be past next_event(). Call it after the channel has changed, too.
  void step(Time now, const I2cTargets& targets);

  DdcChannel channel;
  std::optional<hdcp_tx::Authenticator> hdcp;
  Outbox<Finding> findings;

 private:
  void begin_transfer(Time now);
  void end_transfer(Time now);
  void give_up(Time now, Finding finding);

  Time begin_at_ = never;
  bool awaiting_ = false;  ///< The result of an EDID transfer.
  bool awaiting_hdcp_ = false;
  Time attempt_start_ = 0;
  bool attempt_over_ = false;
  EdidBytes blocks_;
  EdidBytes edid_;
};

}  // namespace advsim::hdmi_tx
