#include "advsim/models/adv7480/tmds/infoframe_map.hpp"

namespace advsim::tmds {

namespace {

namespace io = adv7480::io;
namespace infoframe = adv7480::infoframe;

struct Slot {
  Field id;  ///< The other two header bytes follow it.
  Field payload;
  int size;
  Field present;
  Field changed;
  int lifetime_vsyncs = 0;  ///< 0 for no limit.
  Time lifetime = never;
};

constexpr std::array<Slot, InfoFrameMap::slot_count> slots{{
    {infoframe::AVI_PACKET_ID, infoframe::AVI_PB, 28, io::AVI_INFO_RAW, io::NEW_AVI_INFO_RAW,
     avi_lifetime_vsyncs},
    {infoframe::AUD_PACKET_ID, infoframe::AUD_PB, 14, io::AUDIO_INFO_RAW, io::NEW_AUDIO_INFO_RAW,
     4},
    {infoframe::SPD_PACKET_ID, infoframe::SPD_PB, 28, io::SPD_INFO_RAW, io::NEW_SPD_INFO_RAW},
    {infoframe::MS_PACKET_ID, infoframe::MS_PB, 14, io::MS_INFO_RAW, io::NEW_MS_INFO_RAW, 4},
    {infoframe::VS_PACKET_ID, infoframe::VS_PB, 28, io::VS_INFO_RAW, io::NEW_VS_INFO_RAW},
    {infoframe::ACP_PACKET_ID, infoframe::ACP_PB, 28, io::ACP_PCKT_RAW, io::NEW_ACP_PCKT_RAW, 0,
     milliseconds(600)},
    {infoframe::ISRC1_PACKET_ID, infoframe::ISRC1_PB, 28, io::ISRC1_PCKT_RAW,
     io::NEW_ISRC1_PCKT_RAW},
    {infoframe::ISRC2_PACKET_ID, infoframe::ISRC2_PB, 28, io::ISRC2_PCKT_RAW,
     io::NEW_ISRC2_PCKT_RAW},
    {infoframe::GAMUT_PACKET_ID, infoframe::GAMUT_PB, 28, io::GAMUT_MDATA_RAW,
     io::NEW_GAMUT_MDATA_RAW},
}};

}  // namespace

void InfoFrameMap::put(Time time, const hdmi::Packet& packet, const adv7480::Registers& registers,
                       Reporter& out) {
  for (int slot = 0; slot < slot_count; ++slot) {
    if (registers[slots[slot].id] != packet.header[0]) continue;
    Content& content = contents_[slot];
    const bool changed = !content.present || content.packet != packet;
    content = {true, packet, time};
    if (!changed) continue;
    show(slot, time, out);
    out.pulse(time, slots[slot].changed);
  }
}

void InfoFrameMap::retarget(Time time, const adv7480::Registers& registers, Reporter& out) {
  for (int slot = 0; slot < slot_count; ++slot) {
    if (registers[slots[slot].id] == contents_[slot].packet.header[0]) continue;
    contents_[slot] = {};
    show(slot, time, out);
  }
}

void InfoFrameMap::on_vsync(Time time, Reporter& out) {
  for (int slot = 0; slot < slot_count; ++slot) {
    Content& content = contents_[slot];
    if (!content.present) continue;
    const Slot& rules = slots[slot];
    if ((rules.lifetime_vsyncs != 0 && ++content.vsyncs == rules.lifetime_vsyncs) ||
        time - content.arrival >= rules.lifetime) {
      content.present = false;
      out.set(time, rules.present, 0);
    }
  }
}

void InfoFrameMap::clear(Time time, Reporter& out) {
  contents_ = {};
  for (int slot = 0; slot < slot_count; ++slot) show(slot, time, out);
}

void InfoFrameMap::show(int slot, Time time, Reporter& out) const {
  const Slot& place = slots[slot];
  const hdmi::Packet& packet = contents_[slot].packet;
  for (int i = 1; i < 3; ++i)
    out.set_infoframe_byte(time, place.id.address() + i, packet.header[i]);
  for (int i = 0; i < place.size; ++i) {
    out.set_infoframe_byte(time, place.payload.address() + i, hdmi::body_byte(packet, i));
  }
  out.set(time, place.present, contents_[slot].present);
}

}  // namespace advsim::tmds
