#include "advsim/models/adv7480/tmds/link_decoder.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/tmds/findings.hpp"

namespace advsim::tmds {

namespace {

/// Four fields at 24 Hz, with room to spare.
constexpr Time longest_wait_for_lock = milliseconds(200);

/// Random words pass for a control period now and then, but never four in a row.
constexpr int credible_control_clocks = 4;

/// Faults of one kind within this many clocks are one report, or noise would make one a word.
constexpr int fault_holdoff_clocks = 1024;

Finding describe(Fault fault, Time time, std::uint32_t word) {
  const char* const cable = "check the cable's length and the source's encoder";
  switch (fault) {
    case Fault::terc4:
      return rules::hdmi_terc4(
          time, fmt::format("the word 0x{:08X} in a packet is not three TERC4 codes", word), cable);
    case Fault::island_cut_short:
      return rules::hdmi_framing(time, "a data island ended without its guard band",
                                 "send whole packets of 32 clocks, then the guard band",
                                 "short island");
    case Fault::island_too_long:
      return rules::hdmi_framing(time, "a data island has no guard band after 18 packets",
                                 "send at most 18 packets of 32 clocks in an island",
                                 "long island");
    case Fault::no_preamble:
      return rules::hdmi_framing(time, "in HDMI mode, a control period ended without a preamble",
                                 "lead into video and islands with 8 clocks of preamble",
                                 "preamble");
    case Fault::none:
    case Fault::bad_character: break;
  }
  return rules::tmds_bad_character(
      time, fmt::format("the word 0x{:08X} does not fit its control period or guard band", word),
      cable);
}

}  // namespace

LinkDecoder::LinkDecoder(Time time, Reporter& out)
    : last_edge_(time), lock_deadline_(time + longest_wait_for_lock) {
  out.event(hdmi::Event::Kind::clock_locked, {time, 0});
}

void LinkDecoder::take(Span span, const adv7480::Registers& registers, Decryptor& hdcp,
                       Reporter& out) {
  clocks_ += span.count;
  last_edge_ = span.time(span.count - 1);
  while (span.count > 0) {
    const bool was_locked = raster_.locked();
    int count = raster_.prepare(span, out);
    if (was_locked && !raster_.locked()) lock_deadline_ = span.time() + longest_wait_for_lock;
    if (lock_deadline_ <= last_edge_) {
      watch_lock(span, out);
      count = static_cast<int>(span.first(count).before(lock_deadline_).count);
    }

    const Stretch stretch = periods_.next(span.words, count, hdmi_mode_);
    const Span part = span.first(stretch.count);
    if (stretch.fault != Fault::none) report(stretch.fault, part, out);
    if (stretch.proves_hdmi) {
      vsyncs_without_guard_ = 0;
      if (!hdmi_mode_) set_hdmi_mode(true, part.at(), hdcp, out);
    }
    if (const auto vsync = raster_.follow(stretch, part, out)) on_vsync(*vsync, hdcp, out);
    watch_control(stretch, part, out);
    take_payload(stretch, part, hdcp, out);
    if (hdmi_mode_ && stretch.period == Period::packets &&
        stretch.packet_clock + stretch.count == hdmi::packet_clocks && !assembler_.is_null()) {
      packets_.put(assembler_.finish(), part.at(part.count - 1), registers, raster_, out);
    }
    span.skip(stretch.count);
  }
}

void LinkDecoder::take_payload(const Stretch& stretch, const Span& span, Decryptor& hdcp,
                               Reporter& out) {
  hdcp.follow(stretch, span, raster_.av_mute(), out);
  const Raster::Columns columns = raster_.store_pixels(span, out);
  if (stretch.period == Period::video) hdcp.decrypt_pixels(span, columns, raster_.planes());
  if (stretch.period == Period::packets) hdcp.decrypt_packet(stretch, assembler_);
}

void LinkDecoder::on_vsync(Instant at, Decryptor& hdcp, Reporter& out) {
  hdcp.on_vsync(raster_.vsync_edge());
  packets_.on_vsync(at, raster_, out);
  if (hdmi_mode_ && ++vsyncs_without_guard_ == 2) set_hdmi_mode(false, at, hdcp, out);
}

void LinkDecoder::set_hdmi_mode(bool on, Instant at, Decryptor& hdcp, Reporter& out) {
  hdmi_mode_ = on;
  hdcp.on_hdmi_mode(at.time, on);
  if (!on) packets_.clear(at, raster_, out);
  out.set(at.time, adv7480::hdmi_map::HDMI_MODE, on);
  out.set(at.time, adv7480::io::HDMI_MODE_RAW, on);
  out.event(on ? hdmi::Event::Kind::hdmi_mode : hdmi::Event::Kind::dvi_mode, at);
}

void LinkDecoder::report(Fault fault, const Span& span, Reporter& out) {
  std::int64_t& quiet_until = quiet_until_[static_cast<int>(fault)];
  if (span.clock < quiet_until) return;
  quiet_until = span.clock + fault_holdoff_clocks;
  const Time time = span.time();
  if (fault == Fault::terc4) out.pulse(time, adv7480::io::TERC4_ERROR_RAW);
  out.finding(describe(fault, time, span.words[0]));
}

void LinkDecoder::watch_control(const Stretch& stretch, const Span& span, Reporter& out) {
  const std::int64_t earlier = control_length_;
  control_length_ = stretch.period == Period::control ? earlier + span.count : 0;
  const bool credible = control_length_ >= credible_control_clocks;
  const std::int64_t doubtful = credible ? credible_control_clocks - 1 - earlier : span.count;
  const std::int64_t left = last_control_ + longest_line - span.clock;
  if (left >= 0 && left < doubtful) {
    out.finding(rules::tmds_no_control(
        span.time(left), fmt::format("no control period came in {} clocks", longest_line),
        "check that the data is TMDS characters, bit 0 first, with channel 0 in the low bits"));
  }
  if (credible) last_control_ = span.clock + span.count;
}

void LinkDecoder::watch_lock(const Span& span, Reporter& out) {
  const Time time = span.time();
  if (time < lock_deadline_) return;
  lock_deadline_ = never;
  if (raster_.locked()) return;
  out.finding(rules::tmds_no_lock(
      time,
      fmt::format("the TMDS PLL is locked, but no two fields have had the same timing for {}",
                  format_time(longest_wait_for_lock)),
      "send HSYNC, VSYNC and DE at steady positions; a looped file must hold whole frames"));
}

void LinkDecoder::stop(Time time, Decryptor& hdcp, Reporter& out) {
  const Instant at{time, clocks_};
  raster_.stop(at, last_edge_, out);
  hdcp.stop(time, out);
  if (hdmi_mode_) set_hdmi_mode(false, at, hdcp, out);
  out.event(hdmi::Event::Kind::clock_lost, at);
}

}  // namespace advsim::tmds
