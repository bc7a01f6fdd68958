#pragma once

#include <algorithm>

#include "advsim/models/protocols/mhl/cbus/link.hpp"
#include "advsim/models/protocols/mhl/cbus/msc.hpp"

namespace advsim::mhl {

/// One end's link layer with its two channels. `Ddc` is a responder or a requester.
template <class Ddc>
struct Connection {
  Connection(Role role, Time bit_time, Time now, bool level)
      : link(role, bit_time, now, level), msc(role) {}

  Time next_event() const {
    return std::min({link.next_event(), link.lost_at(), msc.next_event(), ddc.next_event()});
  }

  /// `context` is passed on to `ddc`.
  template <class... Context>
  void step(Time now, Outbox<Finding>& findings, const Context&... context) {
    link.step(now);
    link.received.drain([&](const Packet& packet) {
      if (packet.channel == Channel::msc) msc.take(now, packet);
      if (packet.channel == Channel::ddc) ddc.take(now, packet, context...);
    });
    link.failed.drain([&](const Packet& packet) {
      if (packet.channel == Channel::msc) return msc.link_failed();
      ddc.last_error = error::retries;
      ddc.close(now, context...);
    });
    msc.step(now);
    ddc.step(now, context...);
    msc.ddc_error = ddc.last_error;
    for (Outbox<Packet>* outbox : {&msc.packets, &ddc.packets}) {
      outbox->drain([&](const Packet& packet) { link.send(now, packet); });
    }
    for (Outbox<Finding>* outbox : {&link.findings, &msc.findings, &ddc.findings}) {
      outbox->move_to(findings);
    }
  }

  Link link;
  Msc msc;
  Ddc ddc;
};

}  // namespace advsim::mhl
