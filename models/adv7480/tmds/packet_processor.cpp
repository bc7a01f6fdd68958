#include "advsim/models/adv7480/tmds/packet_processor.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/tmds/findings.hpp"

namespace advsim::tmds {

namespace {

namespace io = adv7480::io;
namespace hdmi_map = adv7480::hdmi_map;
namespace type = hdmi::packet_type;

void set_av_mute(bool on, Time time, Raster& raster, Reporter& out) {
  raster.set_av_mute(on);
  out.set(time, hdmi_map::AV_MUTE, on);
  out.set(time, io::AV_MUTE_RAW, on);
}

bool infoframe_is_sound(const hdmi::Packet& packet, Time time, Reporter& out) {
  const int length = packet.header[2];
  const int expected = hdmi::infoframe_checksum(packet);
  const int checksum = hdmi::body_byte(packet, 0);
  const bool fits = length < hdmi::packet_body_bytes;
  if (fits && checksum == expected) return true;
  const std::string name = fmt::format("InfoFrame 0x{:02X}", packet.header[0]);
  out.pulse(time, io::INFOFRAME_CKS_ERR_RAW);
  out.finding(rules::hdmi_infoframe_checksum(
      time,
      fits ? fmt::format("{} has the checksum 0x{:02X}, not 0x{:02X}", name, checksum, expected)
           : fmt::format("{} has the length {}, over the limit of 27", name, length),
      "make the header, PB0 and the bytes that the length counts add up to 0 modulo 256", name));
  return false;
}

}  // namespace

void PacketProcessor::put(const ReceivedPacket& received, Instant at,
                          const adv7480::Registers& registers, Raster& raster, Reporter& out) {
  const hdmi::Packet& packet = received.packet;
  const int id = packet.header[0];
  if (received.result == hdmi::BchResult::uncorrectable) {
    out.event(hdmi::Event::Kind::damaged_packet, at, packet);
    out.pulse(at.time, io::PACKET_ERROR_RAW);
    out.finding(rules::hdmi_packet_lost(
        at.time,
        fmt::format("a packet of type 0x{:02X} has more than 1 wrong bit in a BCH block", id),
        "check the cable's length and the source's BCH bytes"));
    return;
  }
  if (received.result == hdmi::BchResult::corrected) {
    out.finding(rules::hdmi_bch_corrected(
        at.time, fmt::format("a bit error in a packet of type 0x{:02X} was corrected", id)));
  }
  if (id == type::null) return;
  out.event(hdmi::Event::Kind::packet, at, packet);
  if (hdmi::is_infoframe(packet) && !infoframe_is_sound(packet, at.time, out)) return;

  map_.put(at.time, packet, registers, out);
  if (id == type::general_control) general_control(packet, at.time, raster, out);
  if (id == type::avi_infoframe) {
    const Avi avi = read_avi(packet);
    if (avi.ycbcr420) {
      out.finding(rules::hdmi_format(at.time, "the AVI InfoFrame announces YCbCr 4:2:0",
                                     "send RGB, or YCbCr 4:4:4 or 4:2:2", "4:2:0"));
    }
    avi_vsyncs_left_ = avi_lifetime_vsyncs;
    raster.set_avi(avi, at, out);
  }
}

void PacketProcessor::general_control(const hdmi::Packet& packet, Time time, Raster& raster,
                                      Reporter& out) {
  out.set(time, io::GEN_CTL_PCKT_RAW, 1);
  const int flags = hdmi::body_byte(packet, 0) & (hdmi::set_avmute | hdmi::clear_avmute);
  if (flags == hdmi::set_avmute || flags == hdmi::clear_avmute) {
    set_av_mute(flags == hdmi::set_avmute, time, raster, out);
  }
  const int depth = hdmi::body_byte(packet, 1) & 0xF;
  set_depth(depth >= 4 && depth <= 7 ? depth - 4 : 0, time, out);
}

void PacketProcessor::set_depth(int code, Time time, Reporter& out) {
  if (code == depth_) return;
  depth_ = code;
  out.set(time, hdmi_map::DEEP_COLOR_MODE, code);
  out.pulse(time, io::DEEP_COLOR_CHNG_RAW);
  if (code == 0) return;
  constexpr int bits[] = {24, 30, 36, 48};
  out.finding(rules::hdmi_format(
      time, fmt::format("the source announces {} bits a pixel, over the limit of 24", bits[code]),
      "take the deep colour flags out of the EDID", "deep colour"));
}

void PacketProcessor::on_vsync(Instant at, Raster& raster, Reporter& out) {
  map_.on_vsync(at.time, out);
  if (avi_vsyncs_left_ > 0 && --avi_vsyncs_left_ == 0) raster.set_avi({}, at, out);
}

void PacketProcessor::clear(Instant at, Raster& raster, Reporter& out) {
  map_.clear(at.time, out);
  avi_vsyncs_left_ = 0;
  raster.set_avi({}, at, out);
  set_av_mute(false, at.time, raster, out);
  set_depth(0, at.time, out);
  out.set(at.time, io::GEN_CTL_PCKT_RAW, 0);
}

}  // namespace advsim::tmds
