#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "advsim/models/protocols/mhl/cbus/ddc_responder.hpp"
#include "advsim/models/protocols/mhl/cbus/msc.hpp"

// Packets are written as 11-bit words: DDC data 0x0nn and control 0x1nn, MSC 0x4nn and 0x5nn.

namespace advsim::mhl {
namespace {

using Packets = std::vector<unsigned>;

Packets words_of(Outbox<Packet>& outbox) {
  Packets words;
  outbox.drain([&](Packet packet) { words.push_back(packet.word()); });
  return words;
}

Packets answer(Msc& msc, const Packets& words, Time now = 0) {
  for (const unsigned word : words) msc.take(now, Packet::of(word));
  msc.step(now);
  return words_of(msc.packets);
}

TEST_CASE("a sink answers each MSC command") {
  const auto [command, reply, error] = GENERATE(table<Packets, Packets, unsigned>({
      {{0x561, 0x401}, {0x533, 0x421}, 0},
      {{0x561, 0x410}, {0x535}, 0x10},
      {{0x560, 0x423, 0x401}, {0x533}, 0},
      {{0x560, 0x433, 0x401}, {0x533}, 0},
      {{0x560, 0x434, 0x401}, {0x535}, 0x10},
      {{0x560, 0x430, 0x562}, {0x535}, 0x02},
      {{0x562}, {0x400}, 0},
      {{0x564}, {0x535}, 0x08},
      {{0x566}, {0x535}, 0x08},
      {{0x568, 0x410, 0x444}, {0x533}, 0},
      {{0x56C, 0x47D, 0x401, 0x402, 0x403, 0x532}, {0x533}, 0},
      {{0x56C, 0x47E, 0x401, 0x402, 0x403, 0x532}, {0x535}, 0x10},
      {{0x56C, 0x43F, 0x401, 0x402, 0x403, 0x532}, {0x535}, 0x10},
      {{0x56C, 0x440, 0x401, 0x402, 0x532}, {0x535}, 0x02},
      {{0x56C, 0x532}, {0x535}, 0x02},
  }));
  Msc sink(Role::sink);
  sink.capabilities[1] = 0x21;
  CHECK(answer(sink, command) == reply);
  CHECK(answer(sink, {0x56B}) == Packets{0x400 + error});
  CHECK(sink.findings.take_all().size() == (error == 0 ? 0 : 1));
  CHECK(sink.accepted.take_all().size() == (reply == Packets{0x533} ? 1 : 0));
}

TEST_CASE("a burst has at most 16 bytes") {
  const int bytes = GENERATE(16, 17, 20);
  Packets burst{0x56C, 0x440};
  burst.insert(burst.end(), bytes, 0x455);
  burst.push_back(0x532);
  Msc sink(Role::sink);
  CHECK(answer(sink, burst) == Packets{bytes == 16 ? 0x533U : 0x535U});
}

TEST_CASE("both ends may be MSC requesters at once") {
  Msc sink(Role::sink);
  sink.request(0, {code::read_devcap, {2}});
  CHECK(answer(sink, {}) == Packets{0x561, 0x402});
  CHECK(answer(sink, {0x560, 0x430, 0x401, 0x533, 0x477}) == Packets{0x533});
  const Reply reply = sink.replies.take_all().at(0);
  CHECK((reply.outcome == Outcome::done && reply.value == 0x77));
}

TEST_CASE("MSC gives up on silence, and keeps quiet for 2 s after an ABORT") {
  Msc sink(Role::sink);
  sink.request(0, {code::set_hpd});
  CHECK(answer(sink, {}) == Packets{0x564});
  REQUIRE(sink.next_event() == milliseconds(320));
  answer(sink, {}, milliseconds(320));
  CHECK(sink.replies.take_all().at(0).outcome == Outcome::no_answer);

  CHECK(answer(sink, {0x561}, seconds(1)).empty());
  REQUIRE(sink.next_event() == milliseconds(1200));
  CHECK(answer(sink, {}, milliseconds(1200)) == Packets{0x535});
  CHECK(sink.msc_error == 0x04);
  sink.request(milliseconds(1300), {code::set_hpd});
  CHECK(sink.next_event() == milliseconds(3200));
}

struct LoggingTarget : I2cTarget {
  explicit LoggingTarget(int address) : device(address) {}
  bool select(Time, std::uint8_t byte) override {
    log += fmt::format("S{:02X} ", byte);
    return byte >> 1 == device;
  }
  bool write(Time, std::uint8_t byte) override {
    log += fmt::format("W{:02X} ", byte);
    return byte != 0xEE;
  }
  std::uint8_t read(Time) override {
    log += "R ";
    return static_cast<std::uint8_t>(device);
  }
  void stop(Time) override { log += "P "; }

  int device;
  std::string log;
};

TEST_CASE("DDC packets become the calls of an I2C bus") {
  const auto [sent, replies, edid_log,
              hdcp_log] = GENERATE(table<Packets, Packets, std::string, std::string>({
      // A read, a short read, an unknown address, a refused byte, and CONT in a write.
      {{0x130, 0x0A0, 0x07E, 0x130, 0x0A1, 0x150, 0x151, 0x132},
       {0x133, 0x133, 0x133, 0x050},
       "SA0 W7E SA1 R P ",
       "SA0 SA1 P "},
      {{0x130, 0x075, 0x150, 0x150, 0x151, 0x132}, {0x133, 0x03A, 0x03A}, "S75 P ", "S75 R R P "},
      {{0x130, 0x042, 0x132}, {0x134}, "S42 P ", "S42 P "},
      {{0x130, 0x074, 0x0EE, 0x001}, {0x133, 0x134, 0x135}, "S74 P ", "S74 WEE P "},
      {{0x130, 0x0A0, 0x150}, {0x133, 0x135}, "SA0 P ", "SA0 P "},
  }));
  LoggingTarget edid(0x50);
  LoggingTarget hdcp(0x3A);
  DdcResponder ddc;
  for (const unsigned word : sent) ddc.take(0, Packet::of(word), {&edid, &hdcp});
  CHECK(words_of(ddc.packets) == replies);
  CHECK(edid.log == edid_log);
  CHECK(hdcp.log == hdcp_log);
  CHECK(ddc.last_error == (replies.back() == 0x135 ? 2 : 0));
  CHECK(ddc.next_event() == never);
}

TEST_CASE("an unfinished DDC transfer is stopped after 200 ms") {
  LoggingTarget edid(0x50);
  DdcResponder ddc;
  for (const unsigned word : {0x130, 0x0A0}) ddc.take(0, Packet::of(word), {&edid});
  REQUIRE(ddc.next_event() == milliseconds(200));
  ddc.step(milliseconds(200), {&edid});
  CHECK(words_of(ddc.packets) == Packets{0x133, 0x135});
  CHECK(edid.log == "SA0 P ");
  CHECK(ddc.findings.take_all().at(0).id == "CBUS-DDC-ABORTED");
}

}  // namespace
}  // namespace advsim::mhl
