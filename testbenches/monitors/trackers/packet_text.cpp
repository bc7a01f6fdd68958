#include "advsim/testbenches/monitors/trackers/packet_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "advsim/models/protocols/bt656/timing_code.hpp"
#include "advsim/models/protocols/csi2/packet.hpp"

namespace advsim::track {

namespace {

using Names = std::map<int, std::string_view>;

std::string name_in(const Names& names, int code) {
  const auto found = names.find(code);
  return found == names.end() ? fmt::format("type {:02X}", code) : std::string(found->second);
}

std::string csi2_type_name(std::uint8_t type) {
  static const Names names{{csi2::frame_start, "Frame Start"},
                           {csi2::frame_end, "Frame End"},
                           {csi2::line_start, "Line Start"},
                           {csi2::line_end, "Line End"},
                           {csi2::null_data, "null"},
                           {csi2::blanking_data, "blanking"},
                           {csi2::embedded_data, "embedded data"}};
  const csi2::PictureType* picture = csi2::find_picture_type(type);
  return picture != nullptr ? std::string(picture->name) : name_in(names, type);
}

std::string burst_text(const std::vector<std::uint8_t>& bytes) {
  if (bytes.size() < csi2::header_size)
    return fmt::format("cut short: {:02X}", fmt::join(bytes, " "));
  const auto [header, ecc] = csi2::read_header(bytes.data());
  if (ecc == csi2::EccStatus::uncorrectable)
    return fmt::format("ECC error: {:02X}",
                       fmt::join(bytes.begin(), bytes.begin() + csi2::header_size, " "));
  std::string text = fmt::format("VC{} {}", header.virtual_channel, csi2_type_name(header.type));
  if (!csi2::is_long(header.type)) {
    text += fmt::format(" {}", header.field);
  } else if (bytes.size() < csi2::header_size + header.field + csi2::footer_size) {
    text += fmt::format(", {} bytes, cut short", header.field);
  } else {
    const std::uint8_t* payload = &bytes[csi2::header_size];
    const int footer = payload[header.field] | payload[header.field + 1] << 8;
    const int crc = csi2::crc(payload, header.field);
    text += fmt::format(", {} bytes, CRC {:04X}", header.field, footer);
    if (footer != crc) text += fmt::format(" should be {:04X}", crc);
  }
  return ecc == csi2::EccStatus::corrected ? text + ", ECC corrected" : text;
}

std::string code_text(std::uint8_t xy) {
  const std::optional<TimingCode> code = code_within_one_bit(xy);
  if (!code || code->xy() != xy) return fmt::format("bad code {:02X}", xy);
  return fmt::format("{} F={:d} V={:d}", code->eav ? "EAV" : "SAV", code->field, code->blanking);
}

std::string island_text(const hdmi::Packet& packet) {
  using namespace hdmi::packet_type;
  static const Names names{{audio_clock_regeneration, "ACR"},
                           {audio_sample, "audio sample"},
                           {general_control, "general control"},
                           {acp, "ACP"},
                           {isrc1, "ISRC1"},
                           {isrc2, "ISRC2"},
                           {gamut_metadata, "gamut"},
                           {vendor_infoframe, "vendor InfoFrame"},
                           {avi_infoframe, "AVI InfoFrame"},
                           {spd_infoframe, "SPD InfoFrame"},
                           {audio_infoframe, "audio InfoFrame"},
                           {mpeg_infoframe, "MPEG InfoFrame"}};
  std::string text =
      fmt::format("{}: {:02X}", name_in(names, packet.header[0]), fmt::join(packet.header, ""));
  for (const auto& subpacket : packet.subpackets)
    text += fmt::format(" {:02X}", fmt::join(subpacket, ""));
  return text;
}

}  // namespace

Entry describe(const DphyEvent& event) {
  if (!event.bytes.empty()) return {event.start, burst_text(event.bytes)};
  constexpr std::array states{"leaves its state", "LP-11", "ULPS", "HS"};
  const std::string lane =
      event.lane == clock_lane ? "clock lane" : fmt::format("lane {}", event.lane);
  return {event.end, fmt::format("{} {}", lane, states.at(static_cast<std::size_t>(event.state)))};
}

Entry describe(const Bt656Line& line) {
  if (line.bytes.empty() || !line.data_driven) {
    return {line.clock.start, fmt::format("P {}, LLC {}", line.data_driven ? "driven" : "off",
                                          line.llc_driven ? "driven" : "off")};
  }
  const std::vector<std::uint8_t>& bytes = line.bytes;
  std::string text = fmt::format("{} bytes", bytes.size());
  constexpr std::array<std::uint8_t, 3> preamble{0xFF, 0, 0};
  for (auto at = bytes.begin();
       (at = std::search(at, bytes.end(), preamble.begin(), preamble.end())) != bytes.end();) {
    const auto offset = at - bytes.begin();
    // A doubled code has two more zeros.
    at = std::find_if(at + 1, bytes.end(), [](std::uint8_t byte) { return byte != 0; });
    if (at != bytes.end()) text += fmt::format(", {} at {}", code_text(*at), offset);
  }
  return {line.clock.start,
          text + fmt::format(", CRC {:04X}", csi2::crc(bytes.data(), bytes.size()))};
}

Entry describe(const hdmi::Event& event) {
  using Kind = hdmi::Event::Kind;
  if (event.kind == Kind::packet) return {event.time, island_text(event.packet)};
  if (event.kind == Kind::damaged_packet)
    return {event.time, "damaged " + island_text(event.packet)};
  constexpr std::array names{"clock locked", "clock lost", "video locked", "video lost",
                             "HDMI mode",    "DVI mode",   "VSYNC"};
  return {event.time, names.at(static_cast<std::size_t>(event.kind))};
}

std::vector<Entry> describe(const I2sRun& run) {
  std::vector<Entry> entries;
  const auto frames = static_cast<Time>(run.words.size() / run.slots);
  for (Time frame = 0; frame < frames; ++frame) {
    const auto first = run.words.begin() + frame * run.slots;
    entries.push_back({run.start + (run.end - run.start) * frame / frames,
                       fmt::format("{:08X}", fmt::join(first, first + run.slots, " "))});
  }
  return entries;
}

std::string describe(const mhl::Packet& packet) {
  using namespace mhl::code;
  static const Names names{{sof, "SOF"},
                           {eof, "EOF"},
                           {ack, "ACK"},
                           {nack, "NACK"},
                           {mhl::code::abort, "ABORT"},
                           {cont, "CONT"},
                           {stop, "STOP"},
                           {write_stat, "WRITE_STAT or SET_INT"},
                           {read_devcap, "READ_DEVCAP"},
                           {get_state, "GET_STATE"},
                           {get_vendor_id, "GET_VENDOR_ID"},
                           {set_hpd, "SET_HPD"},
                           {clr_hpd, "CLR_HPD"},
                           {msc_msg, "MSC_MSG"},
                           {write_burst, "WRITE_BURST"}};
  const std::string channel = name_in({{0, "DDC"}, {2, "MSC"}}, static_cast<int>(packet.channel));
  return channel + " " +
         (packet.control ? name_in(names, packet.payload) : fmt::format("{:02X}", packet.payload));
}

}  // namespace advsim::track
