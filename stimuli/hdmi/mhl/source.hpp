#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/protocols/mhl/cbus/connection.hpp"
#include "advsim/stimuli/hdmi/mhl/ddc_requester.hpp"
#include "advsim/stimuli/hdmi/mhl/host.hpp"
#include "advsim/stimuli/hdmi/mhl/pair_driver.hpp"
#include "advsim/stimuli/hdmi/mhl/waker.hpp"
#include "advsim/stimuli/hdmi/source.hpp"

namespace advsim {

/// Whatever is at the far end of an MHL cable. It wakes the sink, exchanges capabilities, waits for
/// SET_HPD and PATH_EN, and then lets an HdmiSource read the EDID and send, over CBUS and one pair.
/// It has power of its own. A copy continues exactly as its original, unless it reads from a pipe.
///
/// Wiring: at each event call advance_to(), then set_cbus() with what the wire has become; also
/// call that whenever the sink moves the wire.
class MhlSource {
 public:
  /// `hdmi` must not have been advanced. Throws InputError for options that no source could have.
  explicit MhlSource(HdmiSource hdmi, const MhlSourceOptions& options = {});

  /// Before the first advance_to(). It is `tlm` unless set; runs are made at every level.
  void set_level(Level level);

  void set_cbus(Time now, bool level) { cbus_.set(now, level); }
  /// Whether the sink terminates the pair. It is taken to, until set.
  void set_rx_sense(Time now, bool terminated) { no_termination_.set(now, !terminated); }

  // Nothing below acts sooner than HdmiSource::reaction after the present.
  void plug(Time time);
  void unplug(Time time);
  /// As HdmiSource's.
  void inject(Fault fault);
  /// Any MSC command, sound or not. It waits for the exchange of capabilities.
  void send(Time time, mhl::Command command);
  void send_rcp(Time time, std::uint8_t key) {
    send(time, {mhl::code::msc_msg, {mhl::message::rcp, key}});
  }
  void send_rap(Time time, std::uint8_t action) {
    send(time, {mhl::code::msc_msg, {mhl::message::rap, action}});
  }
  /// `offset` counts from the scratchpad's start. The write waits for the sink's GRT_WRT.
  void write_scratchpad(Time time, int offset, std::vector<std::uint8_t> bytes);

  /// For its mode, AVMUTE and EDID. The cable and hot plug are this class's to work.
  HdmiSource& hdmi() { return hdmi_; }
  const HdmiSource& hdmi() const { return hdmi_; }

  Time next_event() const;
  void advance_to(Time time);

  bool cd_sense() const { return cable_; }
  mhl::Drive drive() const;
  const MhlWord& word() const { return pair_.word(); }
  const MhlLevels& levels() const { return pair_.levels(); }

  bool connected() const { return connection_.has_value(); }
  /// What it has learnt over the present connection.
  const mhl::SourceHost& host() const { return host_; }

  Outbox<MhlRun> runs;
  Outbox<I2cRecord> records;               ///< Of DDC.
  Outbox<Stamped<mhl::Command>> commands;  ///< The sink's, but for those that only read.
  Outbox<Stamped<mhl::Reply>> replies;     ///< To its own commands.
  Outbox<Finding> findings;

 private:
  Time soonest(Time time) const;
  void step();
  void step_cable();
  void disconnect();
  void serve();
  void collect_ddc(mhl::DdcRequester& ddc);
  void step_hdmi();

  HdmiSource hdmi_;
  MhlSourceOptions options_;
  Level level_ = Level::tlm;
  Time now_ = -1;

  Timeline<bool> plugged_{false};
  bool cable_ = false;
  mhl::SensedPin cbus_;
  mhl::SensedPin no_termination_;
  mhl::Waker waker_;
  std::optional<mhl::Connection<mhl::DdcRequester>> connection_;
  mhl::SourceHost host_;
  Schedule<mhl::Command> to_send_;
  Time hot_plug_back_ = never;  ///< After EDID_CHG.

  mhl::PairDriver pair_;
  bool hdmi_clock_ = false;
};

}  // namespace advsim
