#include "advsim/models/protocols/mhl/cbus/ddc_responder.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/mhl/cbus/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim::mhl {

void DdcResponder::take(Time now, const Packet& packet, const DdcTargets& targets) {
  selected_.resize(targets.size());
  give_up_at_ = now + timing::cbus::packet_gap.at(Corner::max);
  if (packet.is(code::sof)) {
    phase_ = Phase::address;
  } else if (packet.is(code::eof) || packet.is(code::abort)) {
    close(now, targets);
  } else if (packet.is(code::stop) && phase_ != Phase::idle) {
    close(now, targets);
    phase_ = Phase::ended;
  } else if (packet.is(code::cont) && phase_ == Phase::reading) {
    std::uint8_t byte = 0xFF;
    for (std::size_t i = 0; i < targets.size(); ++i) {
      if (selected_[i]) byte &= targets[i]->read(now);
    }
    packets.push({Channel::ddc, false, byte});
  } else if (!packet.control && (phase_ == Phase::address || phase_ == Phase::writing)) {
    take_byte(now, packet.payload, targets);
  } else {
    abort(now, error::protocol, fmt::format("has packet 0x{:03X} out of sequence", packet.word()),
          targets);
  }
}

void DdcResponder::take_byte(Time now, std::uint8_t byte, const DdcTargets& targets) {
  const bool address = phase_ == Phase::address;
  bool taken = false;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    selected_[i] =
        address ? targets[i]->select(now, byte) : selected_[i] && targets[i]->write(now, byte);
    taken = taken || selected_[i];
  }
  stop_owed_ = true;
  phase_ = address && (byte & 1) != 0 ? Phase::reading : Phase::writing;
  if (!taken) phase_ = Phase::ended;
  packets.push({Channel::ddc, true, taken ? code::ack : code::nack});
}

void DdcResponder::close(Time now, const DdcTargets& targets) {
  phase_ = Phase::idle;
  give_up_at_ = never;
  if (!std::exchange(stop_owed_, false)) return;
  for (I2cTarget* target : targets) target->stop(now);
}

void DdcResponder::step(Time now, const DdcTargets& targets) {
  if (give_up_at_ <= now) abort(now, error::timeout, "was left unfinished", targets);
}

void DdcResponder::abort(Time now, std::uint8_t error, std::string_view cause,
                         const DdcTargets& targets) {
  findings.push(rules::cbus_ddc_aborted(now, fmt::format("a DDC transfer over CBUS {}", cause)));
  packets.push({Channel::ddc, true, code::abort});
  last_error = error;
  close(now, targets);
}

}  // namespace advsim::mhl
