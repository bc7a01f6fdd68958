#include <catch2/catch.hpp>

#include "advsim/models/adv7480/tmds/kernels.hpp"
#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

/// A picture, an unplug, and another picture at another rate.
Bench two_sessions(Link link, bool hdmi) {
  Format format;
  format.hdmi = hdmi;
  std::vector<hdmi::Packet> packets;
  if (hdmi) packets = {avi_of({0x40}), {}, general_control_of(0x01)};
  Bench bench(link);
  bench.send(encode(format, 6, packets), Clock(25'200'000'000, 1001));
  bench.wait(microseconds(20));
  format.interlaced = true;
  bench.send(encode(format, 4, packets), Clock(40'000'000));
  bench.wait();
  return bench;
}

TEST_CASE("Runs with any cuts, words and serial bits give the same outputs at the same times") {
  const bool hdmi = GENERATE(false, true);
  const Bench reference = two_sessions({}, hdmi);
  REQUIRE(reference.count(Kind::video_locked) == 2);
  CHECK(reference.wrong_bytes() == 0);
  std::vector<Link> links{{Level::tlm, 2},
                          {Level::tlm, 3},
                          {Level::word},
                          {Level::pins},
                          {Level::pins, 0, {0.5, -0.5, 1.5}},
                          {Level::pins, 0, {0, 15, -15}},
                          {Level::pins, 0, {-4.4, 27.3, -33.8}, 0.2}};
  for (int seed = 0; seed < 6; ++seed) {
    const auto within = [&](int i, double bits) {
      return bits * (keyed_random(seed, i) % 2001 / 1000.0 - 1);
    };
    links.push_back({Level::pins, 0, {within(0, 4.2), within(1, 16), within(2, 16)}, 0.15});
  }
  for (const Link& link : links) {
    CAPTURE(link.level, link.skew);
    const Bench bench = two_sessions(link, hdmi);
    CHECK(first_difference(reference, bench) == "");
    CHECK(bench.mistimed == 0);
    CHECK(bench.receiver.next_event() == never);
  }
}

TEST_CASE("Serial data at any phase against the clock gives the same picture") {
  for (const double phase : {-15.0, -7.3, 4.5, 5.0, 9.9, 15.0}) {
    CAPTURE(phase);
    Bench bench({Level::pins, 0, {phase, -phase, 0.4}});
    bench.send(encode(Format{}, frames_to_lock, {avi_of({})}));
    CHECK(horizontal_of(bench) == Ints{64, 16, 24, 40, 144});
    CHECK(bench.wrong_bytes() == 0);
    CHECK(bench.finding_ids().empty());
  }
}

TEST_CASE("Noise on the pins does no lasting harm") {
  Bench bench({Level::pins, 0, {3, -11, 14}});
  // First with no clock, then a clock with far too many data edges, then noise on the clock too.
  for (Time step = 0; step < 300'000; ++step) {
    const std::uint64_t noise = keyed_random(4, step);
    const bool clock = step > 200'000 ? (noise & 8) != 0 : step > 50'000 && step % 600 < 300;
    bench.receiver.put(1 + step * 3,
                       TmdsLevels{clock, {(noise & 1) != 0, (noise & 2) != 0, (noise & 4) != 0}});
  }
  bench.send(random_words(5, 5'000));
  bench.send(encode(Format{}, 9));
  CHECK(locks_of(bench) == all_locked);
  CHECK(bench.wrong_bytes() == 0);
}

TEST_CASE("The TMDS kernels agree with the scalar definitions on every SIMD target") {
  const Words words = random_words(3, 3000);
  for (const std::string& target : dsp::simd_targets()) {
    CAPTURE(target);
    dsp::use_simd_target(target);
    int wrong = 0;
    for (const int count : {1, 3, 15, 16, 17, 47, 3000}) {
      tmds::Planes planes;
      planes.fill(std::vector<std::uint8_t>(count + 1, 0x5A));
      tmds::decode_pixels(words.data(), count, planes[0].data(), planes[1].data(),
                          planes[2].data());
      for (int c = 0; c < 3; ++c) {
        for (int x = 0; x < count; ++x)
          wrong += planes[c][x] != hdmi::decode_video(hdmi::character_of(words[x], c));
        wrong += planes[c][count] != 0x5A;
      }
    }
    for (int place = 1; place < 50; ++place) {
      Words run(50, hdmi::video_guard_word);
      run[place] = hdmi::control_symbols[place % 4] << (place / 4 % 2 * 10);
      for (const int count : {place, 50}) {
        wrong += tmds::count_repeats(run.data(), count) != place;
        wrong += tmds::count_video(run.data(), count) != place;
      }
    }
    CHECK(wrong == 0);
  }
  dsp::use_simd_target(dsp::simd_targets().front());
}

}  // namespace
}  // namespace advsim::test
