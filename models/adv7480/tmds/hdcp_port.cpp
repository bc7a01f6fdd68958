#include "advsim/models/adv7480/tmds/hdcp_port.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/tmds/findings.hpp"

namespace advsim::tmds {

namespace {

namespace port = hdcp::port;
namespace rep = adv7480::rep;
using adv7480::Map;

/// A message must be sent before the time that it names.
constexpr Time message_notice = 1;

bool is_written_by_source(std::size_t offset) {
  return port::aksv.holds(offset) || port::ainfo.holds(offset) || port::an.holds(offset);
}

bool has_command(const Adv7480Settings& settings, const Field& bit) {
  return settings.command && settings.command->sets(bit);
}

}  // namespace

void HdcpPort::advance_to(Time now, Outbox<Stamped<Readback>>& readback,
                          Outbox<Finding>& findings) {
  catch_up(now);
  if (show_due_ > now) return;
  show_due_ = never;
  show(pending_);
  if (!pending_.empty()) readback.push({now + message_notice, std::exchange(pending_, {})});
  findings_.move_to(findings);
}

void HdcpPort::catch_up(Time now) {
  while (true) {
    const Time time = std::min(changes_.next_due(), news_.next_due());
    if (time > now || time == never) return;
    if (time == changes_.next_due()) {
      take_settings(time, changes_.pop().value);
    } else {
      take_news(news_.pop().value);
    }
    refresh(time);
  }
}

void HdcpPort::take_settings(Time time, const Adv7480Settings& settings) {
  const Adv7480Settings before = std::exchange(settings_, settings);
  if (settings.in_reset) {  // The registers have cleared themselves.
    shown_ = {};
    pending_ = {};
  }
  if (!settings.receiver_powered || (before.cable_detected && !settings.cable_detected) ||
      has_command(settings, adv7480::hdmi_map::HDCP_REPT_EDID_RESET)) {
    if (std::exchange(state_, {}).session) grant(time);
  }
  if (has_command(settings, rep::KSV_LIST_READY_CLR_A)) state_.ready = false;
  if (has_command(settings, rep::CLEAR_KSV_LIST)) {
    for (std::size_t i = 0; i < most_ksvs * port::bksv.size; ++i) {
      pending_.store(Field(Map::rep, fmt::format("{:02X}", rep::KSV_LIST.address() + i)), 0);
    }
  }
  const Field& list_ready = rep::KSV_LIST_READY_PORT_A;
  if (settings.registers[list_ready] > before.registers[list_ready]) take_ksv_list(time);
}

void HdcpPort::take_news(const HdcpNews& news) {
  if (news.kind == HdcpNews::Kind::hdmi_mode) {
    hdmi_mode_ = news.value != 0;
  } else if (news.session == sessions_) {
    const hdcp::PortRegister place = news.kind == HdcpNews::Kind::ri ? port::ri : port::pj;
    hold(place, hdcp::to_bytes(news.value, place.size));
  }
}

void HdcpPort::authenticate(Time now) {
  const hdcp::Ksv aksv = held(port::aksv);
  if (!hdcp::is_valid(aksv)) {
    findings_.push(rules::hdcp_bad_aksv(
        now, fmt::format("the source wrote the Aksv 0x{:010X}, which lacks 20 ones", aksv),
        "write all five bytes, low byte first"));
  }
  const bool features = (held(port::ainfo) & hdcp::ainfo_features_1_1) != 0 &&
                        settings_.registers[rep::BCAPS_FEATURES_1_1] != 0;
  state_.session.emplace(keys_.km(aksv), held(port::an),
                         settings_.registers[rep::BCAPS_REPEATER] != 0, features);
  state_.ready = false;
  hold(port::ainfo, {0});
  grant(now);
  news_.push(now + r0_latency, {HdcpNews::Kind::ri, state_.session->r0(), sessions_});
  pending_.set(adv7480::io::AKSV_UPDATE_A_RAW, 1);
}

void HdcpPort::grant(Time now) { grants.push(now + message_notice, {state_.session, ++sessions_}); }

void HdcpPort::take_ksv_list(Time time) {
  if (!state_.session || !state_.session->repeater()) {
    findings_.push(rules::hdcp_list_early(
        time, "KSV_LIST_READY_PORT_A rose, but no source has authenticated with a repeater",
        "set BCAPS_REPEATER before hot plug; after each AKSV_UPDATE_A, clear and set the bit"));
    return;
  }
  int topology = settings_.registers[rep::BSTATUS];
  const int devices = topology & hdcp::bstatus_device_count;
  if (devices > most_ksvs) {
    findings_.push(rules::hdcp_list_overflow(
        time,
        fmt::format("BSTATUS counts {} devices, but the KSV list holds {}; the source is told "
                    "MAX_DEVS_EXCEEDED",
                    devices, most_ksvs),
        "attach fewer devices downstream"));
    topology = (topology - devices + most_ksvs) | hdcp::bstatus_max_devs_exceeded;
  }
  state_.topology = topology;
  state_.fifo.resize(std::min(devices, most_ksvs) * port::bksv.size);
  std::uint8_t address = rep::KSV_LIST.address();
  for (std::uint8_t& byte : state_.fifo) byte = settings_.registers.at(Map::rep, address++);
  state_.fifo_next = 0;
  state_.ready = true;
}

/// Works out the parts of the image that follow from the rest of the state.
void HdcpPort::refresh(Time time) {
  show_due_ = std::min(show_due_, time);
  if (!settings_.receiver_powered) return;
  const adv7480::Registers& registers = settings_.registers;
  const int bcaps = (registers.at(Map::rep, port::bcaps.offset) & ~hdcp::bcaps_ready) |
                    (state_.ready ? hdcp::bcaps_ready : 0);
  const int bstatus = (state_.ready ? state_.topology : registers[rep::BSTATUS]) |
                      (hdmi_mode_ ? hdcp::bstatus_hdmi_mode : 0);
  hold(port::bksv, hdcp::to_bytes(keys_.ksv, port::bksv.size));
  hold(port::bcaps, hdcp::to_bytes(bcaps, port::bcaps.size));
  hold(port::bstatus, hdcp::to_bytes(bstatus, port::bstatus.size));
  hold(port::v, state_.ready ? hdcp::ksv_list_hash(state_.fifo, bstatus, state_.session->m0())
                             : hdcp::Bytes(port::v.size));
}

// The repeater map has the port's layout, but Bcaps and Bstatus are mostly the host's.
void HdcpPort::show(Readback& readback) {
  const Image& image = state_.image;
  for (std::uint8_t offset = 0; offset < port::bcaps.offset; ++offset) {
    if (image[offset] != shown_[offset]) readback.set_byte(Map::rep, offset, image[offset]);
  }
  const auto show_bit = [&](const Field& bit) {
    const int mask = bit.begin()->mask();
    const int level = image[bit.address()] & mask;
    if (level != (shown_[bit.address()] & mask)) readback.set(bit, level != 0);
  };
  show_bit(rep::BCAPS_READY);
  show_bit(rep::BSTATUS_HDMI_MODE);
  const std::uint64_t bksv = held(port::bksv);
  if (bksv != hdcp::from_bytes(&shown_[port::bksv.offset], port::bksv.size)) {
    readback.set(adv7480::hdmi_map::HDCP_KEYS_READ, bksv != 0);
  }
  shown_ = image;
}

std::uint64_t HdcpPort::held(hdcp::PortRegister place) const {
  return hdcp::from_bytes(&state_.image[place.offset], place.size);
}

void HdcpPort::hold(hdcp::PortRegister place, const hdcp::Bytes& bytes) {
  std::copy(bytes.begin(), bytes.end(), state_.image.begin() + place.offset);
}

bool HdcpPort::awake(Time now) {
  catch_up(now);
  if (settings_.receiver_powered && settings_.registers[adv7480::hdmi_map::DDC_PWRDN] == 0) {
    return true;
  }
  state_.phase = Phase::idle;
  return false;
}

bool HdcpPort::select(Time now, std::uint8_t address_byte) {
  state_.phase = Phase::idle;
  if (!awake(now) ||
      address_byte >> 1 != hdcp::ddc_address + settings_.registers[adv7480::hdmi_map::HDCP_A0]) {
    return false;
  }
  state_.phase = (address_byte & 1) != 0 ? Phase::reading : Phase::offset;
  state_.reading = state_.image;
  return true;
}

bool HdcpPort::write(Time now, std::uint8_t byte) {
  if (!awake(now)) return false;
  if (state_.phase == Phase::offset) {
    state_.offset = byte;
    state_.phase = Phase::writing;
    return true;
  }
  if (state_.phase != Phase::writing) return false;
  const std::size_t offset = state_.offset++;
  if (!is_written_by_source(offset)) return true;
  state_.image[offset] = byte;
  if (offset == port::aksv.offset + port::aksv.size - 1) authenticate(now);
  refresh(now);
  return true;
}

std::uint8_t HdcpPort::read(Time now) {
  if (!awake(now) || state_.phase != Phase::reading) return host_port::released_bus;
  if (port::ksv_fifo.holds(state_.offset)) {
    if (!state_.ready || state_.fifo.empty()) return 0;
    return state_.fifo[state_.fifo_next++ % state_.fifo.size()];
  }
  const std::size_t offset = state_.offset++;
  return offset < state_.reading.size() && !is_written_by_source(offset) ? state_.reading[offset]
                                                                         : 0;
}

// A read with no offset before it is a short read, of Ri.
void HdcpPort::stop(Time now) {
  catch_up(now);
  state_.phase = Phase::idle;
  state_.offset = port::ri.offset;
}

}  // namespace advsim::tmds
