#include <catch2/catch.hpp>

#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

Bench locked_bench() {
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock));
  return bench;
}

TEST_CASE("Each slot of the InfoFrame map takes its packet, flags changes and times out") {
  struct Slot {
    int type, id, payload, size, vsyncs;
    Field present, changed;
  };
  const Slot slots[] = {{0x82, 0xE0, 0x00, 28, 8, io::AVI_INFO_RAW, io::NEW_AVI_INFO_RAW},
                        {0x84, 0xE3, 0x1C, 14, 4, io::AUDIO_INFO_RAW, io::NEW_AUDIO_INFO_RAW},
                        {0x83, 0xE6, 0x2A, 28, 0, io::SPD_INFO_RAW, io::NEW_SPD_INFO_RAW},
                        {0x85, 0xE9, 0x46, 14, 4, io::MS_INFO_RAW, io::NEW_MS_INFO_RAW},
                        {0x81, 0xEC, 0x54, 28, 0, io::VS_INFO_RAW, io::NEW_VS_INFO_RAW},
                        {0x04, 0xEF, 0x70, 28, 0, io::ACP_PCKT_RAW, io::NEW_ACP_PCKT_RAW},
                        {0x05, 0xF2, 0x8C, 28, 0, io::ISRC1_PCKT_RAW, io::NEW_ISRC1_PCKT_RAW},
                        {0x06, 0xF5, 0xA8, 28, 0, io::ISRC2_PCKT_RAW, io::NEW_ISRC2_PCKT_RAW},
                        {0x0A, 0xF8, 0xC4, 28, 0, io::GAMUT_MDATA_RAW, io::NEW_GAMUT_MDATA_RAW}};
  for (const Slot& slot : slots) {
    CAPTURE(slot.type);
    hdmi::Packet packet = infoframe_of(slot.type, 10, {1, 2, 3});
    for (int i = 11; i < 28; ++i) hdmi::body_byte(packet, i) = i;
    Bench bench = locked_bench();
    bench.send(encode(Format{}, 2, {packet}));
    Ints expected(0xE0);
    for (int i = 0; i < slot.size; ++i) expected[slot.payload + i] = hdmi::body_byte(packet, i);
    CHECK(bench.infoframe_bytes(0, 0xE0) == expected);
    CHECK(bench.infoframe_bytes(slot.id + 1, 2) == Ints{2, 10});
    CHECK((bench.last(Kind::packet).packet == packet));
    CHECK(bench.raised(slot.changed) == 1);

    bench.send(encode(Format{}, 1, {infoframe_of(slot.type, 10, {1, 2, 4})}));
    CHECK(bench.raised(slot.changed) == 2);
    for (int vsyncs = 1; vsyncs < 11; ++vsyncs) {
      CHECK(bench.status[slot.present] == (slot.vsyncs == 0 || vsyncs < slot.vsyncs));
      bench.send(encode(Format{}, 1));
    }
  }
}

TEST_CASE("An ACP packet lapses after 600 ms") {
  Format format{2000};
  const Clock clock(10'000'000);
  const Words frames = encode(format, 10);  // 52 ms
  Bench bench;
  bench.send(encode(format, 2, {infoframe_of(0x04, 0, {})}), clock);
  for (int i = 0; i < 11; ++i) bench.send(frames, clock);
  CHECK(bench.status[io::ACP_PCKT_RAW] == 1);
  bench.send(frames, clock);
  CHECK(bench.status[io::ACP_PCKT_RAW] == 0);
  CHECK(bench.finding_ids().empty());
}

TEST_CASE("Writing a slot's ID empties it and points it at another packet") {
  const Words words = encode(Format{}, 1, {avi_of({0x40}), infoframe_of(0x87, 4, {7, 8})});
  Bench bench = locked_bench();
  bench.send(words);
  Adv7480Settings settings = receiver_on();
  settings.registers.set(adv7480::infoframe::AVI_PACKET_ID, 0x87);
  bench.configure(settings);
  bench.send(encode(Format{}, 1));
  CHECK(bench.status[io::AVI_INFO_RAW] == 0);
  CHECK(bench.infoframe_bytes(1, 2) == Ints{0, 0});
  bench.send(words);
  CHECK(bench.status[io::AVI_INFO_RAW] == 1);
  CHECK(bench.infoframe_bytes(1, 2) == Ints{7, 8});
  CHECK(bench.lines.back().pixels.encoding == hdmi::Encoding::ycbcr444);
}

TEST_CASE("An InfoFrame with a bad checksum or length is not used") {
  hdmi::Packet packet = avi_of({0x40});
  if (GENERATE(false, true)) {
    hdmi::body_byte(packet, 0) ^= 1;
  } else {
    packet = infoframe_of(0x82, 200, {0x40});
  }
  Bench bench = locked_bench();
  bench.send(encode(Format{}, 1, {packet}));
  CHECK(bench.finding_ids() == "HDMI-INFOFRAME-CHECKSUM");
  CHECK(bench.raised(io::INFOFRAME_CKS_ERR_RAW) == 1);
  CHECK(bench.status[io::AVI_INFO_RAW] == 0);
  CHECK_FALSE(bench.lines.back().pixels.from_avi);
}

TEST_CASE("The AVI InfoFrame describes the pixels until it lapses, never changing within a field") {
  Bench bench = locked_bench();
  std::vector<hdmi::Packet> packets(14);  // Null packets, then an AVI beside row 4.
  packets.back() = avi_of({0x20, 0xC0, 0x18, 19, 0x40});
  const std::size_t before = bench.lines.size();
  bench.send(encode(Format{}, 1, packets));
  bench.send(encode(Format{}, 2));
  CHECK(bench.count(Kind::packet) == 1);
  for (std::size_t i = before; i < bench.lines.size(); ++i) {
    if (bench.lines[i].row > 0)
      CHECK(bench.lines[i].pixels.from_avi == bench.lines[i - 1].pixels.from_avi);
  }
  const hdmi::PixelDescription pixels = bench.lines.back().pixels;
  CHECK(pixels.encoding == hdmi::Encoding::ycbcr422);
  CHECK(Ints{pixels.colorimetry, pixels.extended_colorimetry, pixels.rgb_range, pixels.vic,
             pixels.ycc_range} == Ints{3, 1, 2, 19, 1});
  bench.send(encode(Format{}, 7));
  CHECK_FALSE(bench.lines.back().pixels.from_avi);
}

TEST_CASE("HDMI_COLORSPACE follows the AVI InfoFrame") {
  const auto code = [](std::initializer_list<int> payload, int height = 16) {
    Format format;
    format.height = height;
    Bench bench;
    bench.send(encode(format, frames_to_lock, {avi_of(payload)}));
    return bench.status[reg::HDMI_COLORSPACE];
  };
  CHECK(code({0x00, 0x00, 0x00, 4}) == 0);
  CHECK(code({0x00, 0x00, 0x04, 1}) == 0);
  CHECK(code({0x00, 0x00, 0x00, 1}) == 1);
  CHECK(code({0x00, 0x00, 0x08, 4}) == 1);
  CHECK(code({0x40}, 576) == 2);
  CHECK(code({0x40}, 720) == 3);
  CHECK(code({0x40, 0x40}, 720) == 2);
  CHECK(code({0x20, 0x80}) == 3);
  CHECK(code({0x40, 0xC0, 0x00}) == 4);
  CHECK(code({0x40, 0xC0, 0x10}) == 5);
  CHECK(code({0x40, 0x40, 0, 0, 0x40}) == 6);
  CHECK(code({0x40, 0x80, 0, 0, 0x40}) == 7);
  CHECK(code({0x40, 0xC0, 0x20}) == 8);
  CHECK(code({0x40, 0xC0, 0x30}) == 9);
  CHECK(code({0x00, 0xC0, 0x40}) == 10);
}

TEST_CASE("General Control sets and clears AVMUTE, and otherwise leaves it") {
  Bench bench = locked_bench();
  CHECK(bench.status[io::GEN_CTL_PCKT_RAW] == 0);
  const int steps[][2] = {{0x01, 1}, {0x00, 1}, {0x11, 1}, {0x10, 0}, {0x11, 0}, {0x00, 0}};
  for (const auto& [flags, muted] : steps) {
    bench.send(encode(Format{}, 1, {general_control_of(flags, 4)}));
    CHECK(Ints{bench.status[reg::AV_MUTE], bench.status[io::AV_MUTE_RAW],
               bench.lines.back().av_mute} == Ints(3, muted));
  }
  CHECK(bench.status[io::GEN_CTL_PCKT_RAW] == 1);
  CHECK(bench.finding_ids().empty());
}

TEST_CASE("Deep colour and 4:2:0 are reported") {
  Bench deep = locked_bench();
  deep.send(encode(Format{}, 2, {general_control_of(0, 6)}));
  CHECK(deep.status[reg::DEEP_COLOR_MODE] == 2);
  CHECK(deep.raised(io::DEEP_COLOR_CHNG_RAW) == 1);
  CHECK(deep.finding_ids() == "HDMI-FORMAT");

  Bench subsampled = locked_bench();
  subsampled.send(encode(Format{}, 1, {avi_of({0x60})}));
  CHECK(subsampled.finding_ids() == "HDMI-FORMAT");
}

}  // namespace
}  // namespace advsim::test
