#include "tests/models/adv728x/vdp/vdp_rig.hpp"

#include <utility>

namespace advsim::test {

VdpRig::VdpRig(int lines) : frame_lines(lines) {
  settings_.powered = true;
  set(adv728x::vdp::ADF_ENABLE, 1);
}

void VdpRig::set(const Field& field, int value) {
  settings_.registers.set(field, value);
  vdp.put({now, settings_});
}

void VdpRig::write(int address, int value) {
  settings_.registers.at(adv728x::Map::vdp, address) = value;
  vdp.put({now, settings_});
}

VideoLine VdpRig::send(int number, const Ire& waveform) {
  DecodedLine line;
  const Time start = now + microseconds(150);
  line.video.clock = {start, start + microseconds(64), frame_lines == 625 ? 1728 : 1716};
  line.video.number = number;
  line.video.active.assign(1440, 0x55);
  line.white = 7800;
  for (const float ire : waveform) line.waveform.push_back(static_cast<std::int16_t>(78 * ire));
  // Both overloads get their turn.
  if (number % 2 == 0) {
    vdp.put(now, line);
  } else {
    vdp.put(now, std::move(line));
  }
  now += microseconds(64);
  return vdp.lines.take_all().at(0);
}

std::vector<std::uint8_t> VdpRig::packet_of(int number, const Ire& waveform) {
  send(number, waveform);
  return send(1, {}).ancillary;
}

std::vector<VdpLine> VdpRig::results() {
  std::vector<VdpLine> all;
  vdp.sliced.drain([&](const Stamped<VdpLine>& result) { all.push_back(result.value); });
  return all;
}

}  // namespace advsim::test
