#include "advsim/models/protocols/mhl/cbus/link.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/mhl/cbus/line.hpp"

namespace advsim::mhl {
namespace {

using Words = std::vector<unsigned>;

/// Two ends and a third hand on one wire.
struct Wire {
  struct End {
    Link link;
    bool attached = true;
    SensedPin pin{};
    Words received{};
    Words failed{};
    std::vector<Finding> findings{};
  };

  explicit Wire(Time source_bit = microseconds(1), Time sink_bit = microseconds(1))
      : source{Link(Role::source, source_bit, 0, false)},
        sink{Link(Role::sink, sink_bit, 0, false)} {
    resolve();
    run(microseconds(10));
  }

  void run(Time span) {
    const Time end = now + span;
    while (true) {
      Time next = hand.next_due();
      for (End* one : {&source, &sink}) {
        if (one->attached) next = std::min({next, one->link.next_event(), one->pin.next_event()});
      }
      if (next > end) break;
      now = next;
      for (End* one : {&source, &sink}) {
        if (!one->attached) continue;
        if (one->pin.take_edge(now)) one->link.edge(now, one->pin.level());
        one->link.step(now);
        one->link.received.drain([&](Packet packet) { one->received.push_back(packet.word()); });
        one->link.failed.drain([&](Packet packet) { one->failed.push_back(packet.word()); });
        one->link.findings.drain([&](const Finding& found) { one->findings.push_back(found); });
      }
      while (hand.next_due() <= now) hand_low = hand.pop().value;
      resolve();
    }
    now = end;
  }

  void resolve() {
    const bool level = !hand_low && !source.link.pulls_low() && !sink.link.pulls_low();
    if (edges.empty() || edges.back().value != level) edges.push_back({now, level});
    source.pin.set(now, level);
    sink.pin.set(now, level);
  }

  /// Plays a picture of the wire, with a character for each half microsecond.
  void play(const std::string& picture) {
    Time time = now;
    for (const char level : picture + "-") {
      if (level == ' ') continue;
      hand.push(time, level == '_');
      time += nanoseconds(500);
    }
    run(time - now + microseconds(20));
  }

  /// The same kind of picture, taken in the middle of each half microsecond.
  std::string picture(Time from, int halves) const {
    std::string text;
    for (int i = 0; i < halves; ++i) {
      const Time time = from + nanoseconds(500) * i + nanoseconds(250);
      const auto edge =
          std::find_if(edges.rbegin(), edges.rend(), [&](auto e) { return e.time <= time; });
      text += edge->value ? '-' : '_';
    }
    return text;
  }

  /// How many lows were longer than any in a packet.
  int arbitrations() const {
    int count = 0;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      count += edges[i].value && edges[i].time - edges[i - 1].time > microseconds(2);
    }
    return count;
  }

  End source;
  End sink;
  Time now = 0;
  Schedule<bool> hand;
  bool hand_low = false;
  std::vector<Stamped<bool>> edges;
};

std::string squeezed(std::string text) {
  text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
  return text;
}

// READ_DEVCAP, 0x561, worked out from the coding rules: the source's arbitration, sync, header 10,
// control 1, payload 01100001 and parity 1.
const std::string packet_start = "____________ ---- ___- _- __ -_ -- _- _- __ -- __ -- _- ";

TEST_CASE("a CBUS packet is sent as the coding rules draw it, and acknowledged") {
  Wire wire;
  const Time start = wire.now;
  wire.source.link.send(start, Packet::of(0x561));
  wire.run(microseconds(50));
  CHECK(wire.picture(start, 50) == squeezed(packet_start + "_- -_-- --"));
  CHECK(wire.sink.received == Words{0x561});
  CHECK(wire.arbitrations() == 1);
}

TEST_CASE("a drawn CBUS packet is acknowledged only if it is sound") {
  const auto [ending, cause] = GENERATE(table<std::string, std::string>(
      {{"_-", ""}, {"__", "wrong parity"}, {"--", "too few edges"}}));
  Wire wire;
  wire.source.attached = false;
  const Time start = wire.now;
  wire.play(packet_start + ending);
  CHECK(wire.picture(start + microseconds(22), 4) == (cause.empty() ? "-_--" : "----"));
  CHECK(wire.sink.received == (cause.empty() ? Words{0x561} : Words{}));
  REQUIRE(wire.sink.findings.size() == (cause.empty() ? 0 : 1));
  if (!cause.empty()) CHECK_THAT(wire.sink.findings[0].message, Catch::Contains(cause));
}

TEST_CASE("every CBUS packet crosses both ways at the limits of the bit time") {
  const Time source_bit = nanoseconds(GENERATE(800, 1200));
  Wire wire(source_bit, microseconds(2) - source_bit);
  Words all;
  for (unsigned word = 0; word < 0x800; ++word) {
    all.push_back(word);
    wire.source.link.send(wire.now, Packet::of(word));
    wire.sink.link.send(wire.now, Packet::of(word));
  }
  wire.run(milliseconds(1));
  // Neither may keep the wire for more than 24 packets.
  CHECK(std::min(wire.source.received.size(), wire.sink.received.size()) >= 24);
  wire.run(milliseconds(100));
  CHECK(wire.source.received == all);
  CHECK(wire.sink.received == all);
  CHECK(wire.arbitrations() == 2 * ((0x800 + 23) / 24));
  CHECK((wire.source.findings.empty() && wire.sink.findings.empty()));
}

TEST_CASE("the source wins a CBUS collision, and the sink's packet follows") {
  const auto [source_bit, sink_bit] =
      GENERATE(table<int, int>({{1000, 1000}, {800, 1200}, {1200, 800}}));
  const Time head_start = nanoseconds(GENERATE(0, 39, 41));
  Wire wire(nanoseconds(source_bit), nanoseconds(sink_bit));
  wire.sink.link.send(wire.now, Packet::of(0x564));
  wire.run(head_start);
  wire.source.link.send(wire.now, Packet::of(0x130));
  wire.run(microseconds(28));
  const bool collided = head_start < SensedPin::delay;
  CHECK(wire.sink.received.size() == (collided ? 1 : 0));
  CHECK(wire.source.received.size() == (collided ? 0 : 1));
  wire.run(microseconds(50));
  CHECK(wire.sink.received == Words{0x130});
  CHECK(wire.source.received == Words{0x564});
  CHECK(wire.arbitrations() == 2);
}

TEST_CASE("a CBUS packet that noise spoils is sent again") {
  for (int seed = 0; seed < 100; ++seed) {
    Wire wire;
    const unsigned word = keyed_random(seed, 0) % 0x800;
    // Long enough to cover a high half bit, somewhere among the 12 bits.
    const Time noise = wire.now + microseconds(10) + keyed_random(seed, 1) % microseconds(10);
    wire.hand.push(noise, true);
    wire.hand.push(noise + nanoseconds(1600), false);
    wire.source.link.send(wire.now, Packet::of(word));
    wire.run(microseconds(200));
    INFO("seed " << seed);
    CHECK(wire.sink.received == Words{word});
    CHECK(wire.arbitrations() >= 2);
    REQUIRE(!wire.sink.findings.empty());
    CHECK(wire.sink.findings[0].id == "CBUS-BAD-PACKET");
  }
}

TEST_CASE("a CBUS packet is given up after 32 resends, with the rest of its channel") {
  Wire wire;
  wire.sink.attached = false;
  for (const unsigned word : {0x561, 0x401, 0x130})
    wire.source.link.send(wire.now, Packet::of(word));
  wire.run(milliseconds(5));
  CHECK(wire.source.failed == Words{0x561, 0x130});
  CHECK(wire.arbitrations() == 2 * 33);
  CHECK(wire.source.findings.at(0).id == "CBUS-NO-ACK");
}

TEST_CASE("a CBUS bit time out of limits is refused") {
  Wire wire(nanoseconds(GENERATE(790, 1210)));
  wire.source.link.send(wire.now, Packet::of(0x561));
  wire.run(milliseconds(2));
  CHECK(wire.sink.received.empty());
  CHECK(wire.sink.findings.at(0).id == "CBUS-BIT-TIME");
  CHECK(wire.source.failed == Words{0x561});
}

}  // namespace
}  // namespace advsim::mhl
