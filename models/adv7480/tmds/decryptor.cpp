#include "advsim/models/adv7480/tmds/decryptor.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/tmds/findings.hpp"
#include "advsim/models/protocols/hdcp/link.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::tmds {

namespace {

void show_encrypted(Time time, bool on, Reporter& out) {
  out.set(time, adv7480::hdmi_map::HDMI_CONTENT_ENCRYPTED, on);
  out.set(time, adv7480::io::HDMI_ENCRPT_A_RAW, on);
}

}  // namespace

void Decryptor::take(const HdcpGrant& grant) {
  grant_ = grant;
  keyed_ = advancing_ = rekey_due_ = pj_due_ = false;
}

void Decryptor::on_vsync(std::int64_t edge) {
  undecided_ = true;
  vsync_edge_ = edge;
  signal_clocks_ = 0;
}

void Decryptor::on_hdmi_mode(Time time, bool on) {
  hdmi_mode_ = on;
  tell(time, HdcpNews::Kind::hdmi_mode, on);
}

void Decryptor::stop(Time time, Reporter& out) {
  undecided_ = keyed_ = rekey_due_ = pj_due_ = false;
  show_encrypted(time, false, out);
}

void Decryptor::tell(Time time, HdcpNews::Kind kind, int value) {
  news.push({time + hdmi::receiver_latency, {kind, value, grant_.number}});
}

void Decryptor::watch(const Stretch& stretch, const Span& span, bool av_mute, Reporter& out) {
  if (stretch.period != Period::video && std::exchange(rekey_due_, false)) {
    grant_.session->cipher.rekey();
  }
  if (!undecided_) return;
  if (stretch.period == Period::control) return watch_control(stretch, span, av_mute, out);
  signal_clocks_ = 0;
  // Packets ahead of the window still belong to the frame before.
  const bool late_packet = stretch.period == Period::packets && stretch.packet_clock == 0 &&
                           span.clock - vsync_edge_ >= hdcp::window_end;
  if (late_packet || stretch.period == Period::video) begin_frame(false, av_mute, span.time(), out);
}

void Decryptor::watch_control(const Stretch& stretch, const Span& span, bool av_mute,
                              Reporter& out) {
  // A DVI source that has not authenticated may use CTL3 for something else.
  if (stretch.ctl < 0 || !(hdmi_mode_ || grant_.session)) return;
  const bool eess = hdmi_mode_ || grant_.session->features_1_1();
  const bool signals = eess ? stretch.ctl == hdcp::enc_en : (stretch.ctl & hdcp::oess_pulse) != 0;
  const std::int64_t earlier = signal_clocks_;
  signal_clocks_ = signals ? earlier + span.count : 0;
  if (signal_clocks_ < hdcp::shortest_signal) return;

  const Time time = span.time(hdcp::shortest_signal - 1 - earlier);
  const std::int64_t start = span.clock - earlier - vsync_edge_;
  // One clock's grace: the edge may count as clock 0 or clock 1.
  if (eess &&
      (start < hdcp::window_start - 1 || start > hdcp::window_end - hdcp::shortest_signal + 1)) {
    out.finding(rules::hdcp_window(
        time, fmt::format("ENC_EN began {} clocks after VSYNC, and was taken all the same", start),
        "send it for the 16 clocks from 512 after VSYNC's leading edge"));
  }
  begin_frame(!av_mute, av_mute, time, out);
}

void Decryptor::begin_frame(bool encrypted, bool av_mute, Time time, Reporter& out) {
  undecided_ = keyed_ = pj_due_ = false;
  show_encrypted(time, encrypted, out);
  if (!grant_.session) {
    if (!encrypted) return;
    out.finding(rules::hdcp_not_authenticated(
        time, "the source encrypts, but has not authenticated since the receiver was last reset",
        "take hot plug low for 100 ms, so that the source starts over"));
    return;
  }
  hdcp::Session& session = *grant_.session;
  advancing_ = session.features_1_1() && !av_mute && (advancing_ || encrypted);
  if (!encrypted && !advancing_) return;
  session.next_frame();
  keyed_ = encrypted;
  pj_due_ = session.renews_pj();
  if (session.renews_ri()) tell(time, HdcpNews::Kind::ri, session.r());
}

const std::uint32_t* Decryptor::key_words(std::int64_t count) {
  const auto size = static_cast<std::size_t>(count);
  if (key_words_.size() < size) key_words_.resize(size);
  grant_.session->cipher.stream(key_words_.data(), size);
  return key_words_.data();
}

void Decryptor::unmask_pixels(const Span& span, Raster::Columns columns, Planes& planes) {
  std::uint8_t first_byte = hdmi::decode_video(hdmi::character_of(span.words[0], 0));
  if (keyed_) {
    const std::uint32_t* keys = key_words(span.count);
    first_byte ^= static_cast<std::uint8_t>(keys[0]);
    keys += span.count - columns.count;
    for (int channel = 0; channel < 3; ++channel) {
      std::uint8_t* bytes = planes[channel].data() + columns.first;
      for (int i = 0; i < columns.count; ++i) {
        bytes[i] ^= static_cast<std::uint8_t>(keys[i] >> 8 * channel);
      }
    }
    rekey_due_ = true;
  }
  if (std::exchange(pj_due_, false)) {
    tell(span.time(), HdcpNews::Kind::pj, grant_.session->pj(first_byte));
  }
}

void Decryptor::unmask_packet(const Stretch& stretch, PacketAssembler& assembler) {
  const std::uint32_t* keys = key_words(stretch.count);
  for (int i = 0; i < stretch.count; ++i) {
    const hdcp::IslandKey key(keys[i]);
    assembler.put(stretch.packet_clock + i, 1,
                  stretch.packet_bits ^ (key.header | key.channel1 << 1 | key.channel2 << 5));
  }
}

}  // namespace advsim::tmds
