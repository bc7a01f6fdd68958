#pragma once

#include <optional>

#include "advsim/models/adv7480/mhl/discovery.hpp"
#include "advsim/models/adv7480/mhl/pair_receiver.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/protocols/mhl/cbus/connection.hpp"
#include "advsim/models/protocols/mhl/cbus/ddc_responder.hpp"
#include "advsim/models/protocols/mhl/cbus/line.hpp"

namespace advsim {

/// The ADV7480's MHL receiver: cable detection, discovery, CBUS with the registers of its map, and
/// the front of the TMDS receiver. With CD_SENSE low it has no events but its settings.
class MhlSink {
 public:
  void put(const Stamped<Adv7480Settings>& settings) {
    new_settings_.push(settings.time, settings.value);
  }

  // Both are low until set.
  void set_cd_sense(Time now, bool level) { cd_sense_.set(now, level); }
  void set_cbus(Time now, bool level) { cbus_.set(now, level); }

  /// The TMDS pair: an MhlRun, or an MhlWord or MhlLevels after each change.
  template <class Signal>
  void put(Time now, const Signal& signal) {
    pair_.put(now, signal);
    collect_pair();
  }

  Time next_event() const;
  /// `ddc` are the slaves that a source reaches over CBUS: the EDID and the HDCP port.
  void advance_to(Time now, const mhl::DdcTargets& ddc);

  mhl::Drive drive() const;

  Outbox<TmdsRun> runs;  ///< For the TmdsReceiver, in the instant in which they appear.
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;

 private:
  void step(Time now, const mhl::DdcTargets& ddc);
  void take_settings(Time now);
  void obey(Time now, const host_port::RegisterWrite<adv7480::Map>& write);
  void start_command(Time now);
  void take_edge(Time now);
  void disconnect(Time now, const mhl::DdcTargets& ddc);
  void serve(Time now, const mhl::DdcTargets& ddc);
  void take_command(const mhl::Command& command);
  void take_reply(const mhl::Reply& reply);
  void collect_pair();

  void show(const Field& field, int value);
  void show_byte(int address, int value);
  void raise(const Field& event) { report_.set(event, 1); }

  Schedule<Adv7480Settings> new_settings_;
  Adv7480Settings settings_;
  mhl::SensedPin cd_sense_;
  mhl::SensedPin cbus_;

  bool listening_ = false;
  mhl::Discovery discovery_;
  std::optional<mhl::Connection<mhl::DdcResponder>> connection_;
  mhl::PairReceiver pair_;

  adv7480::RegisterBytes shown_;
  Readback report_;  ///< Of the instant in hand.
};

}  // namespace advsim
