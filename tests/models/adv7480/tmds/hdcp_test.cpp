#include <catch2/catch.hpp>

#include "advsim/models/protocols/hdcp/link.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "tests/models/adv7480/tmds/names.hpp"

// The receiver's HDCP without the bench's source, against the specification's appendix.

namespace advsim::test {
namespace {

namespace hdcp_port = hdcp::port;

struct HdcpBench : Bench {
  using Bench::Bench;

  void write(hdcp::PortRegister place, std::uint64_t value) {
    I2cTarget& port = receiver.hdcp_port();
    REQUIRE((port.select(now, 0x74) && port.write(now, place.offset)));
    for (const std::uint8_t byte : hdcp::to_bytes(value, place.size)) port.write(now, byte);
    port.stop(now);
  }

  std::uint64_t short_read(std::size_t size = 2) {
    I2cTarget& port = receiver.hdcp_port();
    REQUIRE(port.select(now, 0x75));
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) value |= std::uint64_t{port.read(now)} << 8 * i;
    port.stop(now);
    return value;
  }

  std::uint64_t read(hdcp::PortRegister place) {
    I2cTarget& port = receiver.hdcp_port();
    REQUIRE((port.select(now, 0x74) && port.write(now, place.offset)));
    return short_read(place.size);
  }

  void authenticate(int ainfo = 0) {
    wait();
    write(hdcp_port::ainfo, ainfo);
    write(hdcp_port::an, 0x34271C130C070403);
    write(hdcp_port::aksv, 0xB70361F714);
    wait(milliseconds(2));
  }
};

Format hdcp_format(bool is_hdmi) {
  Format format;
  format.width = 8;
  format.height = 2;
  format.v_back = 6;
  format.hdmi = is_hdmi;
  return format;
}

/// Clear frames, each of which sends the next of `ctls` from `start` clocks after VSYNC.
Words signalled(const Format& format, const std::vector<int>& ctls, int start = 512) {
  Words words = encode(format, static_cast<int>(ctls.size()));
  const std::size_t frame_size = words.size() / ctls.size();
  for (std::size_t frame = 0; frame < ctls.size(); ++frame) {
    for (int i = 0; i < 16; ++i) {
      std::uint32_t& word =
          words[frame * frame_size + format.v_front * format.total() + format.front + start + i];
      word = hdmi::control_word(hdmi::decode_control(hdmi::character_of(word, 0)), ctls[frame]);
    }
  }
  return words;
}

/// `count` of `ctl`, after enough plain frames for the receiver to lock.
std::vector<int> after_lock(int count, int ctl) {
  std::vector<int> ctls(16, 0);
  ctls.insert(ctls.end(), count, ctl);
  return ctls;
}

/// What was XORed into a pixel of the last row with that number.
std::uint32_t key_at(const Recording& recording, int x, int row) {
  const auto line = std::find_if(recording.lines.rbegin(), recording.lines.rend(),
                                 [row](const hdmi::Line& one) { return one.row == row; });
  REQUIRE(line != recording.lines.rend());
  std::uint32_t key = 0;
  for (int c = 0; c < 3; ++c) key |= (line->channels[c][x] ^ pixel_value(c, x, row)) << 8 * c;
  return key;
}

TEST_CASE("The first encrypted frame is XORed with the published cipher words, at each level") {
  const bool is_hdmi = GENERATE(true, false);
  const Words words =
      signalled(hdcp_format(is_hdmi), after_lock(1, is_hdmi ? hdcp::enc_en : hdcp::oess_pulse));
  std::vector<HdcpBench> benches{HdcpBench({Level::tlm}), HdcpBench({Level::word}),
                                 HdcpBench({Level::pins})};
  for (HdcpBench& bench : benches) {
    bench.authenticate();
    bench.send(words);
    bench.wait();
    CHECK(key_at(bench, 0, 0) == 0x59C03E);
    CHECK(key_at(bench, 1, 0) == 0x9EE5FE);
    CHECK(key_at(bench, 0, 1) == 0x126B14);
    CHECK(key_at(bench, 1, 1) == 0x064A73);
    CHECK(bench.raised(adv7480::io::HDMI_ENCRPT_A_RAW) == 1);
    CHECK(bench.finding_ids() == "");
    CHECK(first_difference(benches[0], bench) == "");
  }
}

TEST_CASE("The HDCP port gives Bksv, R0' and the published Ri' of frames 128 and 256") {
  const auto [frames, ri] = GENERATE(
      table<int, std::uint64_t>({{127, 0x8AE0}, {128, 0x6153}, {255, 0x6153}, {256, 0xD189}}));
  HdcpBench bench;
  bench.authenticate();
  CHECK(bench.read(hdcp_port::bksv) == 0x511EF21ACD);
  CHECK(bench.read(hdcp_port::bcaps) == 0x83);
  CHECK(bench.read(hdcp_port::ri) == 0x8AE0);
  CHECK(bench.read(hdcp_port::an) == 0);
  CHECK(bench.read(hdcp_port::ksv_fifo) == 0);
  CHECK(bench.raised(adv7480::io::AKSV_UPDATE_A_RAW) == 1);
  bench.send(signalled(hdcp_format(true), after_lock(frames, hdcp::enc_en)));
  CHECK(bench.read(hdcp_port::bstatus) == 0x1000);
  bench.wait();
  CHECK(bench.short_read() == ri);
  CHECK(bench.read(hdcp_port::bstatus) == 0);
}

TEST_CASE("Clear frames count towards Ri only with HDCP 1.1's advance cipher") {
  const int ainfo = GENERATE(0, 2);
  HdcpBench bench;
  bench.authenticate(ainfo);
  std::vector<int> ctls = after_lock(128, hdcp::enc_dis);
  ctls[16] = hdcp::enc_en;
  bench.send(signalled(hdcp_format(true), ctls));
  bench.wait();
  CHECK(key_at(bench, 0, 0) == 0);
  CHECK(bench.short_read() == (ainfo != 0 ? 0x6153 : 0x8AE0));
  CHECK(bench.read(hdcp_port::pj) == (ainfo != 0 ? 0x53U ^ pixel_value(0, 0, 0) : 0));
}

TEST_CASE("The receiver reports a source that breaks HDCP's rules") {
  HdcpBench bench;
  SECTION("no authentication") {
    bench.send(signalled(hdcp_format(true), after_lock(1, hdcp::enc_en)));
    bench.wait();
    CHECK(bench.finding_ids() == "HDCP-NOT-AUTHENTICATED");
    CHECK(key_at(bench, 0, 0) == 0);
  }
  SECTION("ENC_EN outside its window") {
    bench.authenticate();
    bench.send(signalled(hdcp_format(true), after_lock(1, hdcp::enc_en), 94));
    bench.wait();
    CHECK(bench.finding_ids() == "HDCP-WINDOW");
    CHECK(key_at(bench, 0, 0) == 0x59C03E);
  }
  SECTION("a bad Aksv") {
    bench.wait();
    bench.write(hdcp_port::aksv, 0xB70361F715);
    bench.wait();
    CHECK(bench.finding_ids() == "HDCP-BAD-AKSV");
  }
}

}  // namespace
}  // namespace advsim::test
