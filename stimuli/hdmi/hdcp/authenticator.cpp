#include "advsim/stimuli/hdmi/hdcp/authenticator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/stimuli/hdmi/hdcp/findings.hpp"

namespace advsim::hdcp_tx {

namespace {

namespace port = hdcp::port;

constexpr int pj_misses_to_fail = 3;
constexpr std::uint64_t an_seed = 0x4844'4350;

I2cTransfer read_of(hdcp::PortRegister place, std::size_t times = 1) {
  return {I2cMessage::write(hdcp::ddc_address, {place.offset}),
          I2cMessage::read(hdcp::ddc_address, place.size * times)};
}

I2cTransfer write_of(hdcp::PortRegister place, std::uint64_t value) {
  I2cBytes bytes = hdcp::to_bytes(value, place.size);
  bytes.insert(bytes.begin(), place.offset);
  return {I2cMessage::write(hdcp::ddc_address, bytes)};
}

Finding repeater_fault(Time now, const std::string& subject, const std::string& message) {
  return rules::source_hdcp_repeater(
      now, message,
      "after each AKSV_UPDATE_A, write the KSV list and BSTATUS, then raise KSV_LIST_READY_PORT_A",
      subject);
}

}  // namespace

Authenticator::Authenticator(const HdcpOptions& options)
    : options_(options), keys_(hdcp::test_keys(hdcp::Role::transmitter, options.key_seed)) {}

void Authenticator::set_wanted(Time now, bool wanted) {
  if (std::exchange(wanted_, wanted) == wanted) return;
  abandon(now);
  if (wanted) plan(Step::bksv, now);
}

void Authenticator::put(const Stamped<CheckValue>& value) {
  check_values_.push(value.time + CheckValue::lateness, value.value);
}

void Authenticator::take_check_values(Time now) {
  while (check_values_.next_due() <= now) {
    const auto [time, check] = check_values_.pop();
    if (check.order != attempts_) continue;
    (check.is_ri ? ri_ : pj_) = {check.value, time - CheckValue::lateness + settling};
  }
}

Time Authenticator::next_transfer() const {
  return std::min({next_due_, ri_.due, pj_.due, check_values_.next_due()});
}

std::optional<I2cTransfer> Authenticator::begin_transfer(Time now) {
  take_check_values(now);
  // Ri goes first: a receiver that is one frame behind soon has the same value.
  if (ri_.due <= now) {
    ri_.due = never;
    under_way_ = Step::ri;
  } else if (pj_.due <= now) {
    pj_.due = never;
    under_way_ = Step::pj;
  } else if (next_due_ <= now) {
    next_due_ = never;
    under_way_ = next_;
  } else {
    return std::nullopt;
  }
  if (under_way_ == Step::bksv) {
    wrong_key_ = now < options_.bad_key_until;
    an_ = keyed_random(an_seed, attempts_);
  }
  return transfer_of(under_way_);
}

I2cTransfer Authenticator::transfer_of(Step step) const {
  switch (step) {
    case Step::bksv: return read_of(port::bksv);
    case Step::bcaps:
    case Step::ready: return read_of(port::bcaps);
    case Step::ainfo: return write_of(port::ainfo, hdcp::ainfo_features_1_1);
    case Step::an: return write_of(port::an, an_);
    case Step::aksv: return write_of(port::aksv, keys_.ksv);
    case Step::r0: return read_of(port::ri);
    case Step::bstatus: return read_of(port::bstatus);
    case Step::list:
      return read_of(port::ksv_fifo, port::bksv.size * (bstatus_ & hdcp::bstatus_device_count));
    case Step::v: return read_of(port::v);
    case Step::pj: return read_of(port::pj);
    case Step::ri:
    case Step::none: break;
  }
  return {I2cMessage::read(hdcp::ddc_address, port::ri.size)};  // A short read.
}

void Authenticator::end_transfer(Time now, const I2cResult& result) {
  const Step step = std::exchange(under_way_, Step::none);
  if (step == Step::none) return;  // It was abandoned meanwhile.
  if (!result.ack()) {
    return fail(
        rules::source_no_hdcp(
            now, "nothing answers at HDCP's DDC address 0x3A; the source sends in the clear",
            "power the receiver, and clear DDC_PWRDN and HDCP_A0", "refused"),
        retry_pause);
  }
  const I2cBytes& bytes = result.read;
  const std::uint64_t value = hdcp::from_bytes(bytes.data(), std::min(bytes.size(), sizeof value));
  if (step <= Step::r0) return first_part(now, step, value);
  if (step <= Step::v) return second_part(now, step, value, bytes);
  check_link(now, step, static_cast<int>(value));
}

void Authenticator::first_part(Time now, Step step, std::uint64_t value) {
  switch (step) {
    case Step::bksv:
      status_.ksvs = {value};
      if (hdcp::is_valid(value)) return plan(Step::bcaps, now);
      return fail(rules::source_no_hdcp(now, fmt::format("the Bksv 0x{:010X} lacks 20 ones", value),
                                        "", "Bksv"),
                  retry_pause);
    case Step::bcaps:
      repeater_ = (value & hdcp::bcaps_repeater) != 0;
      features_1_1_ = options_.features_1_1 && (value & hdcp::bcaps_features_1_1) != 0;
      return plan(features_1_1_ ? Step::ainfo : Step::an, now);
    case Step::ainfo: return plan(Step::an, now);
    case Step::an: return plan(Step::aksv, now);
    case Step::aksv:
      session_.emplace(keys_.km(status_.ksvs[0]) ^ (wrong_key_ ? 1 : 0), an_, repeater_,
                       features_1_1_);
      ready_deadline_ = now + longest_wait_for_ready;
      return plan(Step::r0, now + options_.r0_wait);
    default: break;
  }
  if (value != session_->r0()) {
    return fail(rules::source_hdcp_ri(
                    now,
                    fmt::format("R0' is 0x{:04X} and not 0x{:04X}, so the source does not encrypt",
                                value, session_->r0()),
                    "give both ends the same keys, and the receiver time to work out R0'", "R0"),
                retry_pause);
  }
  orders.push({now + order_notice, {session_, attempts_}});
  if (repeater_) return plan(Step::ready, now);
  succeed();
}

void Authenticator::second_part(Time now, Step step, std::uint64_t value, const I2cBytes& bytes) {
  switch (step) {
    case Step::ready:
      if ((value & hdcp::bcaps_ready) != 0) return plan(Step::bstatus, now);
      if (now < ready_deadline_) return plan(Step::ready, now + ready_poll_period);
      return fail(repeater_fault(now, "READY", "the repeater has not set READY in 5 s"),
                  retry_pause);
    case Step::bstatus:
      bstatus_ = static_cast<int>(value);
      list_.clear();
      if ((value & (hdcp::bstatus_max_devs_exceeded | hdcp::bstatus_max_cascade_exceeded)) == 0) {
        return plan((value & hdcp::bstatus_device_count) != 0 ? Step::list : Step::v, now);
      }
      return fail(
          rules::source_hdcp_repeater(
              now, fmt::format("Bstatus 0x{:04X} reports too many devices or levels", value),
              "attach fewer devices downstream", "topology"),
          retry_pause);
    case Step::list: list_ = bytes; return plan(Step::v, now);
    default: break;
  }
  if (bytes != hdcp::ksv_list_hash(list_, bstatus_, session_->m0())) {
    return fail(repeater_fault(now, "V", "the repeater's V' does not match its list"), retry_pause);
  }
  for (std::size_t i = 0; i + port::bksv.size <= list_.size(); i += port::bksv.size) {
    const hdcp::Ksv ksv = status_.ksvs.emplace_back(hdcp::from_bytes(&list_[i], port::bksv.size));
    if (hdcp::is_valid(ksv)) continue;
    return fail(
        repeater_fault(now, "KSV", fmt::format("the listed KSV 0x{:010X} lacks 20 ones", ksv)),
        retry_pause);
  }
  succeed();
}

void Authenticator::check_link(Time now, Step step, int value) {
  take_check_values(now);
  const Check& check = step == Step::ri ? ri_ : pj_;
  if (check.due != never) return;  // It changed during the read, which may have got either.
  if (step == Step::ri && value == check.value) {
    ++status_.ri_matches;
  } else if (step == Step::ri) {
    fail(rules::source_hdcp_ri(
             now,
             fmt::format("Ri' is 0x{:04X} and not 0x{:04X}: the receiver has been showing snow",
                         value, check.value),
             "look for a lost frame, or a reset of the receiver", "Ri"),
         0);
  } else if (value == check.value) {
    ++status_.pj_matches;
    pj_misses_ = 0;
  } else if (++pj_misses_ == pj_misses_to_fail) {
    fail(rules::source_hdcp_pj(now, "Pj' has been wrong three times: the receiver is showing snow",
                               "look for a lost frame, or a reset of the receiver"),
         0);
  }
}

void Authenticator::plan(Step step, Time due) {
  next_ = step;
  next_due_ = due;
}

void Authenticator::succeed() {
  status_.authenticated = true;
  ++status_.authentications;
}

void Authenticator::fail(Finding finding, Time pause) {
  ++status_.failures;
  abandon(finding.time);
  plan(Step::bksv, finding.time + pause);
  findings.push(std::move(finding));
}

void Authenticator::abandon(Time now) {
  orders.push({now + order_notice, {std::nullopt, ++attempts_}});
  status_.authenticated = false;
  under_way_ = Step::none;
  plan(Step::none, never);
  ri_ = pj_ = {};
  pj_misses_ = 0;
}

}  // namespace advsim::hdcp_tx
