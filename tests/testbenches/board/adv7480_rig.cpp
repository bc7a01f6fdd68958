#include "tests/testbenches/board/adv7480_rig.hpp"

#include <array>
#include <cstdlib>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"

namespace advsim::test {

HdmiSourceOptions in_mode(const std::string& mode) {
  HdmiSourceOptions options;
  options.mode = parse_hdmi_mode(mode);
  return options;
}

bool shows_bars(const Frame& frame, int codes) {
  constexpr std::array<int, 8> bars{7, 6, 3, 2, 5, 4, 1, 0};  // R, G and B as bits 2 to 0.
  const Bytes rgb = to_rgb24(frame);
  for (int bar = 0; bar < 8; ++bar) {
    const int pixel = frame.height / 2 * frame.width + (2 * bar + 1) * frame.width / 16;
    for (int colour = 0; colour < 3; ++colour) {
      const int sent = (bars[bar] >> (2 - colour) & 1) * 255;
      if (std::abs(rgb[3 * pixel + colour] - sent) > codes) return false;
    }
  }
  return true;
}

std::vector<std::int32_t> channel_of(const std::vector<AudioBlock>& blocks, int channel) {
  std::vector<std::int32_t> samples;
  for (const AudioBlock& block : blocks) {
    for (std::size_t i = channel; i < block.samples.size(); i += block.channels) {
      samples.push_back(block.samples[i]);
    }
  }
  return samples;
}

Bytes read_bytes(Adv7480Board& board, const Field& first, std::size_t count) {
  Bytes bytes;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint8_t device = sub_map(static_cast<Map>(first.map())).usual_device;
    const auto address = static_cast<std::uint8_t>(first.address() + i);
    bytes.push_back(board.read_register(device, address));
  }
  return bytes;
}

std::string ids_from(Severity severity, const FindingLog& findings) {
  std::string ids;
  for (const Finding& finding : findings.all()) {
    if (finding.severity >= severity) ids += (ids.empty() ? "" : " ") + finding.id;
  }
  return ids;
}

}  // namespace advsim::test
