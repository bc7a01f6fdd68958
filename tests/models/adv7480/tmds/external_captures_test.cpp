#include <algorithm>
#include <catch2/catch.hpp>
#include <cstring>

#include "tests/models/adv7480/tmds/names.hpp"
#include "tests/support/files.hpp"

// Captures of the hdl-util/hdmi transmitter, against figures from a separate decoder.

namespace advsim::test {
namespace {

Words capture(const std::string& name) {
  const CommandResult xz = run_command({"xz", "-dc", external_file("tmds/" + name + ".tmds.xz")});
  REQUIRE(xz.status == 0);
  Words words(xz.output.size() / 4);
  std::memcpy(words.data(), xz.output.data(), words.size() * 4);
  return words;
}

struct Expected {
  std::string name;
  int hertz;
  Ints horizontal, vertical;
  int sync_high;
  std::vector<std::uint32_t> crcs;
  int acr_packets, audio_packets;
  Ints avi;
};

TEST_CASE("A third party's HDMI captures decode to their pixels, timings and packets",
          "[external]") {
  const Expected expected = GENERATE(Expected{"640x480p60",
                                              25'200'000,
                                              {640, 15, 96, 49, 800},
                                              {480, 20, 4, 66, 1050},
                                              0,
                                              {0x131f81f1, 0x5574ed21, 0x5ae918ea, 0x9a45e6ed},
                                              66,
                                              800,
                                              {0xE6, 0, 0x08, 0x80, 1, 0}},
                                     Expected{"1280x720p60",
                                              74'250'000,
                                              {1280, 109, 40, 221, 1650},
                                              {720, 10, 10, 40, 1500},
                                              1,
                                              {0x8097601d, 0x0cecc78f, 0xb88513e1},
                                              50,
                                              600,
                                              {0xE3, 0, 0x08, 0x80, 4, 0}});
  const Words words = capture(expected.name);
  Bench bench;
  bench.send(words, Clock(expected.hertz));
  const Time second_pass = bench.next_edge;
  bench.send(words, Clock(expected.hertz));

  CHECK(locks_of(bench) == all_locked);
  CHECK(horizontal_of(bench) == expected.horizontal);
  CHECK(field0_of(bench) == expected.vertical);
  CHECK(bench.status[reg::HSYNC_POLARITY] == expected.sync_high);
  CHECK(bench.status[reg::VSYNC_POLARITY] == expected.sync_high);
  CHECK(bench.status[reg::TMDSFREQ] == Approx(expected.hertz * 128e-6).margin(0.95));
  CHECK(bench.status[reg::HDMI_MODE] == 1);
  CHECK(bench.infoframe_bytes(0xE1, 2) == Ints{0x02, 0x0D});
  CHECK(bench.infoframe_bytes(0x00, 6) == expected.avi);
  CHECK(bench.infoframe_bytes(0x1C, 3) == Ints{0x70, 0x01, 0});
  CHECK(bench.infoframe_bytes(0x2A, 13) ==
        Ints{0x55, 'U', 'n', 'k', 'n', 'o', 'w', 'n', 0, 'F', 'P', 'G', 'A'});
  CHECK(bench.last(Kind::video_locked).time < milliseconds(51));

  bench.wait();
  const std::vector<std::uint32_t> crcs = bench.frame_crcs();
  const int frames = static_cast<int>(expected.crcs.size());
  REQUIRE(crcs.size() >= expected.crcs.size());
  CHECK(std::vector<std::uint32_t>(crcs.end() - frames, crcs.end()) == expected.crcs);
  std::map<int, int> packets;
  for (const hdmi::Event& event : bench.events) {
    if (event.kind == Kind::packet && event.time >= second_pass) ++packets[event.packet.header[0]];
  }
  CHECK(packets == std::map<int, int>{{0x01, expected.acr_packets},
                                      {0x02, expected.audio_packets},
                                      {0x82, frames},
                                      {0x83, frames},
                                      {0x84, frames}});
  CHECK(bench.torn_lines() == 0);
  CHECK(bench.mistimed == 0);
  CHECK(bench.finding_ids().empty());
}

TEST_CASE("A capture gives the same as runs, words and skewed serial bits", "[external]") {
  const Words whole = capture("640x480p60");
  // From the foot of the first frame to the head of the fourth.
  const Words part(whole.begin() + 500 * 800 + 123, whole.begin() + (3 * 525 + 60) * 800);
  const auto play = [&](Link link) {
    Bench bench(link);
    bench.send(part, Clock(25'200'000));
    bench.wait();
    return bench;
  };
  const Bench runs = play({});
  REQUIRE(runs.lines.size() == 50);
  CHECK(first_difference(runs, play({Level::word})) == "");
  CHECK(first_difference(runs, play({Level::pins, 0, {3.3, -11.7, 15.3}})) == "");
}

}  // namespace
}  // namespace advsim::test
