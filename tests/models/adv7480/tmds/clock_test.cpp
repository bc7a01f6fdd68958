#include <catch2/catch.hpp>

#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

TEST_CASE("TMDSFREQ is exact and steady at any phase of the crystal") {
  const auto [clock, code] = GENERATE(table<Clock, int>({{Clock(74'250'000), 0x2520},
                                                         {Clock(148'500'000), 0x4A40},
                                                         {Clock(162'000'000), 0x5100},
                                                         {Clock(10'000'000), 0x0500}}));
  for (int phase = 0; phase < 5; ++phase) {
    Bench bench;
    bench.next_edge += phase * 7'001;
    const Words words = encode(Format{}, static_cast<int>(clock.numerator() / 2'500'000));
    bench.send(words, clock);
    CHECK(bench.status[reg::TMDSFREQ] == code);
    CHECK(bench.status[io::TMDS_CLK_A_RAW] == 1);
    CHECK(bench.raised(io::NEW_TMDS_FRQ_RAW) == 1);
    CHECK(bench.raised(io::VCLK_CHNG_RAW) == 0);
    CHECK(bench.last(Kind::clock_locked).time > microseconds(287));
    CHECK(bench.last(Kind::clock_locked).time < microseconds(288));
  }
}

TEST_CASE("A steady picture sends no readback") {
  Bench bench;
  const Clock clock(25'200'000);
  bench.send(encode(Format{}, 8, {avi_of({})}), clock);
  const auto others = [&] {
    return bench.transcript.size() - bench.lines.size() - bench.events.size();
  };
  const std::size_t before = others();
  bench.send(encode(Format{}, 60, {avi_of({})}), clock);
  CHECK(others() == before);
}

TEST_CASE("A clock out of range is measured and refused") {
  const auto [hertz, id, code] =
      GENERATE(table<int, std::string, int>({{165'000'000, "TMDS-CLOCK-HIGH", 165 * 128},
                                             {900'000'000, "TMDS-CLOCK-HIGH", 0xFFFF},
                                             {2'000'000, "TMDS-CLOCK-LOW", 2 * 128},
                                             {500'000, "TMDS-CLOCK-LOW", 0}}));
  Bench bench;
  bench.send(encode(Format{}, 1 + hertz / 5'000'000), Clock(hertz));
  CHECK(bench.finding_ids() == id);
  CHECK(bench.findings.all().at(0).count == 1);
  CHECK(bench.status[reg::TMDSFREQ] == code);
  CHECK(bench.status[io::TMDS_CLK_A_RAW] == (code != 0));
  CHECK(locks_of(bench) == none_locked);
  CHECK(bench.events.empty());

  bench.wait();
  bench.send(encode(Format{}, frames_to_lock));
  CHECK(locks_of(bench) == all_locked);
}

TEST_CASE("A step in frequency restarts the PLL, and a drift does not") {
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock));
  bench.send(encode(Format{}, 6), Clock(25'125'000));
  CHECK(bench.count(Kind::clock_lost) == 0);
  CHECK(bench.status[reg::TMDSFREQ] == 3216);

  const Time step = bench.next_edge;
  bench.send(encode(Format{}, 9), Clock(27'000'000));
  CHECK(bench.last(Kind::clock_lost).time - step < microseconds(80));
  CHECK(bench.count(Kind::video_locked) == 2);
  CHECK(bench.status[reg::TMDSFREQ] == 27 * 128);
  CHECK(bench.raised(io::NEW_TMDS_FRQ_RAW) == 2);
  CHECK(bench.raised(io::VCLK_CHNG_RAW) >= 1);
  CHECK(bench.finding_ids() == "TMDS-CLOCK-CHANGE");
}

TEST_CASE("Unplugging clears every status bit, and the receiver then sleeps") {
  const Words words = encode(Format{}, frames_to_lock, {avi_of({0x20}), general_control_of(0x01)});
  Bench bench;
  bench.send(words);
  const Time last_edge = bench.next_edge - nanoseconds(40);
  bench.wait();
  CHECK(bench.last(Kind::clock_lost).time == last_edge + microseconds(1));
  CHECK(bench.count(Kind::video_lost) == 1);
  CHECK(bench.raised(io::VCLK_CHNG_RAW) == 1);
  CHECK(bench.receiver.next_event() == never);
  for (const Field& edge : {io::VCLK_CHNG_RAW, io::NEW_TMDS_FRQ_RAW, io::NEW_AVI_INFO_RAW})
    bench.status.set(edge, 0);
  adv7480::RegisterBytes keys_only;  // They say nothing of the link.
  keys_only.set(adv7480::hdmi_map::HDCP_KEYS_READ, 1);
  std::uint8_t address = adv7480::rep::BKSV.address();
  for (const std::uint8_t byte : {0xCD, 0x1A, 0xF2, 0x1E, 0x51}) {
    keys_only.at(adv7480::Map::rep, address++) = byte;
  }
  CHECK((bench.status == keys_only));

  bench.send(words);
  CHECK(locks_of(bench) == all_locked);
  CHECK(bench.raised(io::NEW_AVI_INFO_RAW) == 2);
}

TEST_CASE("The receiver needs power, 5 V and termination") {
  Adv7480Settings off = receiver_on();
  off.*GENERATE(&Adv7480Settings::core_powered, &Adv7480Settings::receiver_powered,
                &Adv7480Settings::cable_detected, &Adv7480Settings::terminated) = false;
  const Words words = encode(Format{}, frames_to_lock);
  Bench bench;
  bench.send(words);
  const Time change = bench.next_edge + 12'345'678;
  bench.configure(off, 12'345'678);
  bench.send(words);
  CHECK(bench.last(Kind::clock_lost).time == change);
  CHECK(bench.lines.back().end <= change);
  CHECK(locks_of(bench) == none_locked);
  CHECK(bench.status[io::TMDS_CLK_A_RAW] == 0);
  bench.configure(receiver_on());
  bench.send(words);
  CHECK(locks_of(bench) == all_locked);
}

TEST_CASE("A reset wipes what is on its way, and all status is reported anew") {
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock, {avi_of({})}));
  Adv7480Settings reset;
  reset.in_reset = true;
  const Time time = bench.next_edge + microseconds(40);
  bench.configure(reset, microseconds(40));
  bench.configure(receiver_on(), microseconds(41));
  bench.send(encode(Format{}, 1, {avi_of({0x40})}));
  CHECK(bench.lines.back().end + hdmi::receiver_latency < time);
  CHECK(bench.raised(io::NEW_AVI_INFO_RAW) == 1);
  CHECK(bench.raised(io::VCLK_CHNG_RAW) == 0);

  bench.status = {};
  bench.send(encode(Format{}, frames_to_lock));
  CHECK(locks_of(bench) == all_locked);
  CHECK(horizontal_of(bench) == Ints{64, 16, 24, 40, 144});
}

TEST_CASE("A run at the wrong time, or with no valid clock, is dropped") {
  const Words words(100);
  const Clock clock(25'000'000);
  const auto trips = [](Time now, const TmdsRun& run) {
    Bench bench;
    bench.send(Words(25));
    bench.receiver.put(now, run);
    bench.wait();
    return bench.findings.has("TMDS-RUN-TIME");
  };
  const Time start = microseconds(2);
  CHECK_FALSE(trips(start + 99 * 40'000, {clock, start, 0, words}));
  CHECK_FALSE(trips(start + longest_tmds_run, {clock, start, 0, words}));
  CHECK_FALSE(trips(start, {clock, start, 0, {}}));
  CHECK(trips(start + 99 * 40'000 - 1, {clock, start, 0, words}));
  CHECK(trips(start + longest_tmds_run + 1, {clock, start, 0, words}));
  CHECK(trips(microseconds(9), {clock, start - 40'000, 0, words}));
  CHECK(trips(microseconds(9), {Clock(0), start, 0, words}));
  CHECK(trips(microseconds(9), {clock, start, never - 1, words}));
}

}  // namespace
}  // namespace advsim::test
