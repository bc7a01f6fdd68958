#include "advsim/models/adv728x/vdp/vdp.hpp"

#include <libzvbi.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <cstring>
#include <map>
#include <random>
#include <set>

#include "advsim/models/adv728x/vdp/hamming.hpp"
#include "tests/models/adv728x/vdp/ancillary_parser.hpp"
#include "tests/models/adv728x/vdp/hacktv_vbi.hpp"
#include "tests/models/adv728x/vdp/vdp_rig.hpp"
#include "tests/models/adv728x/vdp/zvbi_line.hpp"

namespace advsim::test {
namespace {

namespace vdp = adv728x::vdp;
using Bytes = std::vector<std::uint8_t>;

/// A service, with what the manual says of its packets.
struct Case {
  const char* name;
  std::optional<ZvbiService> source;  ///< None for CGMS, which libzvbi cannot make.
  int frame_lines, line, service, teletext_type;
  Bytes framing_code;
  int bytes, nibble_words, byte_words;
};

const std::vector<Case> cases{
    {"captions 525", ZvbiService::captions_525, 525, 21, 7, 0, {0x80, 0, 0}, 2, 16, 12},
    {"captions 625", ZvbiService::captions_625, 625, 22, 7, 0, {0x80, 0, 0}, 2, 16, 12},
    {"WSS", ZvbiService::wss_625, 625, 23, 4, 0, {0xF8, 0x3C, 0x78}, 2, 16, 12},
    {"CGMS", std::nullopt, 525, 20, 4, 0, {0, 0, 0}, 3, 16, 12},
    {"A 625", ZvbiService::teletext_a_625, 625, 7, 1, 0, {0xE7, 0, 0}, 37, 84, 44},
    {"B 625", ZvbiService::teletext_b_625, 625, 8, 1, 1, {0x27, 0, 0}, 42, 96, 52},
    {"C 625", ZvbiService::teletext_c_625, 625, 9, 1, 2, {0xE7, 0, 0}, 33, 76, 40},
    {"D 625", ZvbiService::teletext_d_625, 625, 100, 1, 3, {0xA7, 0, 0}, 34, 80, 44},
    {"B 525", ZvbiService::teletext_b_525, 525, 10, 1, 1, {0x27, 0, 0}, 34, 80, 44},
    {"C 525", ZvbiService::teletext_c_525, 525, 15, 1, 2, {0xE7, 0, 0}, 33, 76, 40},
    {"D 525", ZvbiService::teletext_d_525, 525, 263, 1, 3, {0xA7, 0, 0}, 34, 80, 44}};

/// 14 bits and their CRC, by long division by x^6 + x + 1. Presetting the register to ones is the
/// same as inverting the first six bits.
Bytes cgms_word(int data) {
  int dividend = 0;
  for (int i = 0; i < 14; ++i) dividend |= ((data ^ 0x3F) >> i & 1) << (19 - i);
  for (int top = 19; top >= 6; --top) dividend ^= (dividend >> top & 1) * (0x43 << (top - 6));
  for (int i = 0; i < 6; ++i) data |= (dividend >> (5 - i) & 1) << (14 + i);
  return {std::uint8_t(data), std::uint8_t(data >> 8), std::uint8_t(data >> 16)};
}

/// IEC 61880: the reference bits 1 and 0 at 11.2 us, then 20 bits of 2.235 us, at 70 IRE.
Ire cgms_line(const Bytes& word, int rate = 13'500'000) {
  const int cells = 1 | (word[0] | word[1] << 8 | word[2] << 16) << 2;
  Ire line(896);
  for (int i = 0; i < 896 * 8; ++i) {
    const double cell = ((i - 3.5) / 8 * 1e6 / rate - 11.2) / 2.235;
    if (cell >= 0 && cell < 22 && (cells >> int(cell) & 1) != 0) line[i / 8] += 70.0F / 8;
  }
  return line;
}

Bytes random_data(const Case& service, std::mt19937& random) {
  if (!service.source) return cgms_word(int(random() % 0x4000));
  Bytes data(service.bytes);
  for (auto& byte : data) byte = std::uint8_t(random());
  if (service.source == ZvbiService::wss_625) data[1] &= 0x3F;
  return data;
}

Ire line_of(const Case& service, const Bytes& data, int rate = 13'500'000) {
  return service.source ? zvbi_line(*service.source, data, rate) : cgms_line(data, rate);
}

void add_noise(Ire& line, float rms, std::mt19937& random) {
  for (float& sample : line) {
    for (int i = 0; i < 3; ++i) sample += rms * (float(random() % 2001) / 1000 - 1);
  }
}

/// Calls `take(line number, waveform)` on each line of a 13.5 MS/s PAL file.
template <class Take>
void play(const std::string& path, Take take) {
  const std::string file = read_file(path);
  std::vector<std::int16_t> samples(file.size() / 2);
  std::memcpy(samples.data(), file.data(), 2 * samples.size());
  for (std::size_t line = 0; 864 * line + 896 <= samples.size(); ++line) {
    Ire ire(896);
    for (int i = 0; i < 896; ++i) ire[i] = float(samples[864 * line + i]) / (32767 * 0.007F);
    take(int(line % 625) + 1, ire);
  }
}

/// The lines of a frame that give a packet when every line carries `waveform`.
std::set<int> lines_sliced(VdpRig& rig, const Ire& waveform) {
  std::set<int> lines;
  for (int line = 1; line <= rig.frame_lines; ++line) {
    if (!rig.packet_of(line, waveform).empty()) lines.insert(line);
  }
  return lines;
}

std::set<int> spans(std::initializer_list<std::pair<int, int>> ranges) {
  std::set<int> lines;
  for (const auto& [first, last] : ranges) {
    for (int line = first; line <= last; ++line) lines.insert(line);
  }
  return lines;
}

}  // namespace

TEST_CASE("VDP: every service comes back in a packet of the documented shape") {
  std::mt19937 random(1);
  for (const Case& service : cases) {
    for (const int variant : {0, 1, 2, 3}) {
      const AncillaryLayout layout{variant % 2 == 0, variant >= 2};
      CAPTURE(service.name, variant);
      VdpRig rig(service.frame_lines);
      rig.set(vdp::ADF_MODE, layout.nibbles ? 0 : 1);
      rig.set(vdp::DUPLICATE_ADF, layout.duplicated);
      const Bytes data = random_data(service, random);
      const Bytes bytes = rig.packet_of(service.line, line_of(service, data));
      const AncillaryPacket packet = parse_ancillary(bytes, layout);
      CHECK(packet.data == data);
      CHECK(packet.framing_code == service.framing_code);
      CHECK(packet.service == service.service);
      CHECK(packet.teletext_type == service.teletext_type);
      CHECK(packet.line == service.line);
      CHECK(!packet.even_field);
      CHECK(packet.user_words == (layout.nibbles ? service.nibble_words : service.byte_words));
      CHECK(int(bytes.size()) == (packet.user_words + 7) * (layout.duplicated ? 2 : 1));
      CHECK(bytes.size() <= 268);
    }
  }
}

TEST_CASE("VDP: the ADF registers shape the packet") {
  VdpRig rig(525);
  const Ire line = zvbi_line(ZvbiService::captions_525, {0xFF, 0x2C});
  // Worked out from the manual's table: line 21 of the even field.
  CHECK(rig.packet_of(284, line) == Bytes{0x00, 0xFF, 0xFF, 0x55, 0x6A, 0x44, 0xA7, 0x80,
                                          0xB5, 0x80, 0x48, 0x80, 0x80, 0x80, 0x80, 0x80,
                                          0x8F, 0x8F, 0x42, 0x8C, 0x80, 0x80, 0x93});
  rig.set(vdp::ADF_MODE, 2);
  rig.set(vdp::ADF_DID, 0x03);
  rig.set(vdp::ADF_SDID, 0x31);
  const AncillaryPacket packet = parse_ancillary(rig.packet_of(21, line), {false, false});
  CHECK(packet.did == 0x03);
  CHECK(packet.sdid == 0x31);
  CHECK(packet.framing_code == Bytes{0x80, 0x01, 0x01});
  CHECK(packet.data == Bytes{0xFE, 0x2C});

  rig.set(vdp::ADF_ENABLE, 0);
  rig.results();
  CHECK(rig.packet_of(21, line).empty());
  CHECK(rig.results().at(0).present);
}

TEST_CASE("VDP: slicing survives rate, amplitude, start time and noise together") {
  std::mt19937 random(2);
  for (const Case& service : cases) {
    VdpRig rig(service.frame_lines);
    // 5 % can put A nearer to C's rate than to its own, and they have one framing code.
    rig.set(vdp::VDP_TTXT_TYPE_MAN_ENABLE,
            service.frame_lines == 625 && service.framing_code[0] == 0xE7);
    rig.set(vdp::VDP_TTXT_TYPE_MAN, service.teletext_type);
    int wrong = 0;
    for (int trial = 0; trial < 450; ++trial) {
      const int rate = 13'500'000 + 337'500 * (trial % 5 - 2);
      const float gain = 0.5F * float(1 + trial / 5 % 3);
      const int early = trial / 15 % 3 == 0 ? 13 : trial / 15 % 3 == 1 ? 0 : -7;  // samples
      const Bytes data = random_data(service, random);
      Ire line = line_of(service, data, rate);
      std::rotate(line.begin(), line.begin() + (early + 896) % 896, line.end());
      for (float& sample : line) sample *= gain;
      add_noise(line, 2, random);
      const Bytes bytes = rig.packet_of(service.line, line);
      if (bytes.empty() || parse_ancillary(bytes).data != data) {
        UNSCOPED_INFO("rate " << rate << ", gain " << gain << ", early " << early
                              << ", packet bytes " << bytes.size());
        ++wrong;
      }
    }
    CAPTURE(service.name);
    CHECK(wrong == 0);
  }
}

TEST_CASE("VDP: data with hardly any edges keeps its clock") {
  for (const Case& service : cases) {
    if (service.service == 4 && service.source) continue;  // WSS has an edge in every bit
    for (const std::uint8_t fill : {0x00, 0xFF}) {
      CAPTURE(service.name, int(fill));
      Bytes data = service.source ? Bytes(service.bytes, fill) : cgms_word(fill == 0 ? 0 : 0x3FFF);
      if (service.source) data.back() = 0x5A;
      VdpRig rig(service.frame_lines);
      CHECK(parse_ancillary(rig.packet_of(service.line, line_of(service, data))).data == data);
    }
  }
}

TEST_CASE("VDP: captions are read when their run-in is half a bit late") {
  Ire line = zvbi_line(ZvbiService::captions_525, {0x94, 0x2F});
  std::rotate(line.begin(), line.begin() + 330, line.begin() + 343);
  CHECK(parse_ancillary(VdpRig(525).packet_of(21, line)).data == Bytes{0x94, 0x2F});
}

TEST_CASE("VDP: hacktv's WSS and teletext page come back and its picture gives nothing") {
  const auto [mode, aspect] = GENERATE(table<std::string, int>({{"4:3", 0x08}, {"16:9", 0x07}}));
  HacktvVbi signal;
  signal.wss = mode;
  signal.page_rows = {"The quick brown fox jumps over the lazy!", "0123456789"};
  const TempDir folder;
  VdpRig rig(625);
  std::map<int, std::string> rows;
  int wss_lines = 0;
  play(make_hacktv_vbi(folder, signal), [&, aspect = aspect](int number, const Ire& line) {
    const Bytes bytes = rig.packet_of(number, line);
    if (bytes.empty()) return;
    const AncillaryPacket packet = parse_ancillary(bytes);
    CHECK(packet.line == number);
    if (number == 23) {
      CHECK(packet.data == Bytes{std::uint8_t(aspect), 0x00});
      ++wss_lines;
      return;
    }
    CHECK((number <= 22 || (number >= 320 && number <= 335)));
    std::string& text = rows[vbi_unham16p(packet.data.data()) >> 3] = "";
    for (int i = 2; i < 42; ++i) text += char(vbi_unpar8(packet.data.at(i)));
  });
  CHECK(wss_lines >= signal.frames);
  CHECK(rows[1] == signal.page_rows[0]);
  CHECK(rows[2] == signal.page_rows[1] + std::string(30, ' '));
}

TEST_CASE("VDP: hacktv's raw teletext packets come back byte for byte") {
  std::mt19937 random(3);
  HacktvVbi signal;
  for (int i = 0; i < 42 * 64; ++i) signal.raw_packets += char(random());
  const TempDir folder;
  VdpRig rig(625);
  for (int address = 0x65; address <= 0x77; ++address) rig.write(address, 0x11);
  rig.set(vdp::MAN_LINE_PGM, 1);
  std::string received;
  play(make_hacktv_vbi(folder, signal), [&](int number, const Ire& line) {
    const Bytes bytes = rig.packet_of(number, line);
    if (bytes.empty()) return;
    for (const std::uint8_t byte : parse_ancillary(bytes).data) received += char(byte);
  });
  CHECK(received.substr(0, signal.raw_packets.size()) == signal.raw_packets);
}

TEST_CASE("VDP: noise, sweeps and other services give no data") {
  std::mt19937 random(4);
  for (const Case& service : cases) {
    CAPTURE(service.name);
    VdpRig rig(service.frame_lines);
    int false_lines = 0;
    const auto offer = [&](const Ire& line) {
      false_lines += !rig.packet_of(service.line, line).empty();
    };
    for (int trial = 0; trial < 1000; ++trial) {
      Ire noise(896, 35);
      add_noise(noise, float(5 + trial % 40), random);
      offer(noise);
      // Gratings to 6 MHz pass through every run-in's frequency.
      Ire grating(896);
      for (int i = 130 + trial % 20; i < 840; ++i)
        grating[i] = 33 + 33 * std::sin(i * trial * 0.0028F);
      offer(grating);
    }
    for (const Case& other : cases) {
      if (other.frame_lines != service.frame_lines || other.service == service.service) continue;
      for (int trial = 0; trial < 50; ++trial) offer(line_of(other, random_data(other, random)));
    }
    CHECK(false_lines == 0);
  }
}

TEST_CASE("VDP: a run-in followed by picture is not teletext") {
  std::mt19937 random(5);
  Ire line = line_of(cases[5], random_data(cases[5], random));
  Ire picture(896, 33);
  add_noise(picture, 20, random);
  std::copy(picture.begin() + 200, picture.end(), line.begin() + 200);
  CHECK(VdpRig(625).packet_of(100, line).empty());
}

TEST_CASE("VDP: the default lines are the manual's") {
  const auto lines_of = [](const Case& service) {
    std::mt19937 random(6);
    VdpRig rig(service.frame_lines);
    return lines_sliced(rig, line_of(service, random_data(service, random)));
  };
  CHECK(lines_of(cases[0]) == std::set{21, 284});
  CHECK(lines_of(cases[1]) == std::set{22, 335});
  CHECK(lines_of(cases[2]) == std::set{23});
  CHECK(lines_of(cases[3]) == std::set{20, 283});
  CHECK(lines_of(cases[5]) ==
        spans({{6, 15}, {20, 21}, {24, 312}, {319, 328}, {333, 334}, {336, 625}}));
  CHECK(lines_of(cases[8]) == spans({{10, 13},
                                     {15, 15},
                                     {17, 19},
                                     {22, 263},
                                     {272, 276},
                                     {278, 278},
                                     {280, 282},
                                     {285, 525}}));
}

TEST_CASE("VDP: each line register governs the lines in its name") {
  const std::vector<std::pair<std::string, Field>> fields{
#define ADVSIM_REG(...)
#define ADVSIM_FIELD(map, name, ...) {#name, vdp::name},
#include "advsim/models/adv728x/registers/registers_vdp.def"
#undef ADVSIM_REG
#undef ADVSIM_FIELD
  };
  const Ire captions = zvbi_line(ZvbiService::captions_625, {0x15, 0x2C});
  int tested = 0;
  for (const auto& [name, field] : fields) {
    int pal = 0;
    int ntsc = 0;
    if (std::sscanf(name.c_str(), "VBI_DATA_P%d_N%d", &pal, &ntsc) < 1) continue;
    std::map<int, std::set<int>> expected{{625, {pal}}, {525, {}}};
    if (ntsc != 0) expected[525] = {ntsc};
    if (pal == 24) expected = {{625, spans({{24, 312}})}, {525, spans({{22, 22}, {26, 263}})}};
    if (pal == 337) expected = {{625, spans({{337, 625}})}, {525, spans({{285, 285}, {289, 525}})}};
    for (const auto& [frame_lines, lines] : expected) {
      CAPTURE(name, frame_lines);
      VdpRig rig(frame_lines);
      rig.set(field, 7);
      rig.set(vdp::MAN_LINE_PGM, 1);
      CHECK(lines_sliced(rig, captions) == lines);
    }
    ++tested;
  }
  CHECK(tested == 39);
}

TEST_CASE("VDP: VPS, VITC and Gemstar slice nothing and are reported once") {
  for (const int code : {2, 3, 5, 6, 15}) {
    VdpRig rig(525);
    rig.set(vdp::VBI_DATA_P24_N22, code);
    rig.set(vdp::MAN_LINE_PGM, 1);
    CHECK(lines_sliced(rig, zvbi_line(ZvbiService::captions_525, {0x15, 0x2C})).empty());
    CHECK(rig.results().empty());
    const auto findings = rig.vdp.findings.take_all();
    REQUIRE(findings.size() == 1);
    CHECK(findings[0].id == "VDP-SERVICE-UNSUPPORTED");
  }
}

TEST_CASE("VDP: a manual teletext type shuts out the others") {
  std::mt19937 random(7);
  for (int type = 0; type < 4; ++type) {
    VdpRig rig(625);
    rig.set(vdp::VDP_TTXT_TYPE_MAN, type);
    rig.set(vdp::VDP_TTXT_TYPE_MAN_ENABLE, 1);
    for (int sent = 0; sent < 4; ++sent) {
      CAPTURE(type, sent);
      const Case& service = cases[4 + sent];
      CHECK(rig.packet_of(7, line_of(service, random_data(service, random))).empty() ==
            (sent != type));
    }
  }
}

TEST_CASE("VDP: Hamming decoding agrees with libzvbi on every byte") {
  for (unsigned byte = 0; byte < 256; ++byte) {
    CAPTURE(byte);
    const int decoded = vbi::decode_hamming(std::uint8_t(byte));
    const int nibble = vbi_unham8(byte);
    if (nibble < 0) {
      CHECK(decoded >> 4 == 0x8);
    } else {
      const unsigned flipped = byte ^ vbi_ham8(nibble);
      CHECK(decoded == (flipped == 0 ? 0x00 : flipped == 0x40 ? 0x40 : 0xC0) + nibble);
    }
  }
}

TEST_CASE("VDP: Hamming decoding covers the coded bytes of each kind of WST packet") {
  struct Kind {
    int magazine, row, designation, coded;
  };
  for (const Kind kind :
       {Kind{1, 0, 5, 10}, Kind{1, 25, 5, 2}, Kind{1, 26, 5, 3}, Kind{1, 30, 0, 3},
        Kind{0, 30, 1, 9}, Kind{0, 30, 2, 22}, Kind{0, 31, 2, 3}}) {
    CAPTURE(kind.magazine, kind.row);
    Bytes nibbles(42, 9);
    nibbles[0] = kind.magazine | (kind.row & 1) << 3;
    nibbles[1] = kind.row >> 1;
    nibbles[2] = kind.designation;
    Bytes sent;
    for (const std::uint8_t nibble : nibbles) sent.push_back(vbi_ham8(nibble));
    Bytes expected = sent;
    std::copy_n(nibbles.begin(), kind.coded, expected.begin());

    VdpRig rig(625);
    const Ire line = zvbi_line(ZvbiService::teletext_b_625, sent);
    CHECK(parse_ancillary(rig.packet_of(7, line)).data == sent);
    rig.set(vdp::WST_PKT_DECODE_DISABLE, 0);
    CHECK(parse_ancillary(rig.packet_of(7, line)).data == expected);
    sent.resize(33);
    CHECK(parse_ancillary(rig.packet_of(7, zvbi_line(ZvbiService::teletext_c_625, sent))).data ==
          sent);
  }
}

TEST_CASE("VDP: the control block hears of data, of its absence and of a bad CRC") {
  VdpRig rig(525);
  const Time sent_at = rig.now;
  rig.send(284, zvbi_line(ZvbiService::captions_525, {0x94, 0x2F}));
  const auto captions = rig.vdp.sliced.take_all().at(0);
  CHECK(captions.time == sent_at + 34'920);
  CHECK(captions.value.service == VdpLine::Service::captions);
  CHECK((captions.value.present && captions.value.even_field));
  CHECK(captions.value.data == std::array<std::uint8_t, 3>{0x94, 0x2F, 0});

  for (int flipped = -1; flipped < 20; ++flipped) {
    Bytes word = cgms_word(0x12C3);
    if (flipped >= 0) word[flipped / 8] ^= 1 << flipped % 8;
    rig.send(20, cgms_line(word));
    const VdpLine cgms = rig.results().at(0);
    CHECK((cgms.service == VdpLine::Service::cgms && cgms.present && !cgms.even_field));
    CHECK(Bytes(cgms.data.begin(), cgms.data.end()) == word);
    CHECK(cgms.crc_ok == (flipped < 0));
  }

  // Blank lines, then those of an unlocked decoder.
  for (const Ire& line : {Ire(896), Ire()}) {
    VdpRig pal(625);
    for (int number = 1; number <= 625; ++number) pal.send(number, line);
    const auto results = pal.results();
    REQUIRE(results.size() == 3);
    CHECK(results[1].service == VdpLine::Service::wss);
    for (const VdpLine& result : results) CHECK(!result.present);
  }
}

TEST_CASE("VDP: teletext is announced once a field") {
  VdpRig rig(625);
  const Ire line = zvbi_line(ZvbiService::teletext_b_625, Bytes(42, 0x15));
  for (int i = 0; i < 2 * 625; ++i) rig.send(i % 625 + 1, line);
  std::vector<bool> fields;
  for (const VdpLine& result : rig.results()) {
    if (result.service == VdpLine::Service::teletext && result.present)
      fields.push_back(result.even_field);
  }
  CHECK(fields == std::vector<bool>{false, true, false, true});
}

TEST_CASE("VDP: the picture passes untouched and a stopped clock drops the waiting packet") {
  VdpRig rig(525);
  const Ire line = zvbi_line(ZvbiService::captions_525, {0x94, 0x2F});
  const VideoLine sliced = rig.send(21, line);
  CHECK(sliced.number == 21);
  CHECK(sliced.active == Bytes(1440, 0x55));
  CHECK(sliced.ancillary.empty());
  rig.now += milliseconds(5);
  CHECK(rig.send(22, {}).ancillary.empty());
}

}  // namespace advsim::test
