#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

const hdmi::Packet sample_packet = infoframe_of(0x83, 25, {'a', 'd', 'v', 's', 'i', 'm'});

/// Sends one damaged frame among good ones, each with `sample_packet` on line 0.
template <class Damage>
Bench with_damage(const Damage& damage) {
  const Format format;
  Bench bench;
  bench.send(encode(format, frames_to_lock, {sample_packet}));
  Words words = encode(format, 5, {sample_packet});
  damage(words);
  bench.send(words);
  return bench;
}

/// Puts another valid TERC4 code on channel 1: one wrong bit in subpacket 0.
void flip_packet_bit(Words& words, int clock) {
  std::uint32_t& word = words[Format{}.packet_word(0, clock)];
  const std::uint32_t character = hdmi::character_of(word, 1);
  word ^= (character ^ hdmi::terc4_symbols[hdmi::decode_terc4(character) ^ 1]) << 10;
}

TEST_CASE("No single wrong bit tears the picture or loses a packet") {
  const Format format;
  // An island with syncs in it, the lines of VSYNC's edges, and the first lines of the picture.
  const std::vector<hdmi::Packet> packets(11, sample_packet);
  const Words frame = encode(format, 1, packets);
  Bench locked;
  locked.send(encode(format, frames_to_lock, packets));
  locked.lines.erase(locked.lines.begin(), locked.lines.end() - 1);
  locked.events.clear();
  locked.transcript.clear();
  Bench clean = locked;
  clean.send(frame);

  int failures = 0;
  for (const int line : {2, 5, 9}) {
    for (int x = 0; x < format.total(); ++x) {
      for (const int bit : {9, static_cast<int>(keyed_random(line, x) % 30)}) {
        Bench bench = locked;
        Words words = frame;
        words[line * format.total() + x] ^= 1U << bit;
        bench.send(words);
        const bool in_picture = line == 9 && x >= format.blanking();
        failures += bench.torn_lines() != 0 || bench.lines.size() != clean.lines.size() ||
                    bench.events.size() != clean.events.size() ||
                    bench.count(Kind::packet) != clean.count(Kind::packet) ||
                    bench.wrong_bytes() > int{in_picture};
      }
    }
  }
  CHECK(failures == 0);
}

TEST_CASE("The filters ride out false DE and a lost VSYNC") {
  const Format format;
  const Bench bench = with_damage([&](Words& words) {
    words[format.pixel_word(30, 3)] = hdmi::control_word(3);
    for (int line = 2; line < 6; ++line) {
      std::copy_n(words.begin() + format.total(), format.total(),
                  words.begin() + line * format.total());
    }
  });
  CHECK(bench.count(Kind::video_lost) == 0);
  CHECK(bench.torn_lines() == 0);
  CHECK(bench.wrong_bytes() == 3);
}

TEST_CASE("BCH corrects one wrong bit in a packet, and two lose it") {
  const Bench one = with_damage([](Words& words) { flip_packet_bit(words, 5); });
  CHECK(one.finding_ids() == "HDMI-BCH-CORRECTED");
  CHECK(one.raised(io::NEW_SPD_INFO_RAW) == 1);
  CHECK(one.raised(io::PACKET_ERROR_RAW) == 0);

  const Bench two = with_damage([](Words& words) {
    flip_packet_bit(words, 4);
    flip_packet_bit(words, 5);
  });
  CHECK(two.finding_ids() == "HDMI-PACKET-LOST");
  CHECK(two.raised(io::NEW_SPD_INFO_RAW) == 1);
  CHECK(two.raised(io::PACKET_ERROR_RAW) == 1);
  CHECK(two.count(Kind::packet) == one.count(Kind::packet) - 1);
  CHECK(hdmi::body_byte(two.last(Kind::damaged_packet).packet, 1) == ('a' ^ 5));
}

TEST_CASE("Characters out of place and broken islands are reported") {
  const Format f;
  const Bench terc4 = with_damage([&](Words& words) { words[f.packet_word(0, 4)] |= 0x3FF << 10; });
  CHECK(terc4.finding_ids() == "HDMI-TERC4 HDMI-BCH-CORRECTED");
  CHECK(terc4.raised(io::TERC4_ERROR_RAW) == 1);

  for (const int word : {100, f.packet_word(0, -1), f.packet_word(0, 32), f.pixel_word(-2, 0)}) {
    CHECK(with_damage([&](Words& words) { words[word] ^= 1 << 12; }).finding_ids() ==
          "TMDS-BAD-CHARACTER");
  }

  const auto overwritten = [](int first, int count, std::uint32_t word) {
    const Bench bench =
        with_damage([&](Words& words) { std::fill_n(words.begin() + first, count, word); });
    CHECK(bench.finding_ids() == "HDMI-FRAMING");
    return bench.findings.all().at(0).subject;
  };
  CHECK(overwritten(f.packet_word(0, 28), 6, hdmi::control_word(0)) == "short island");
  CHECK(overwritten(f.packet_word(0, 32), 18 * 32, hdmi::word_of(0x2CC, 0x29C, 0x29C)) ==
        "long island");
  CHECK(overwritten(f.pixel_word(-10, 0), 8, hdmi::control_word(0)) == "preamble");
}

TEST_CASE("Random words lose the picture, with an error, and good ones restore it") {
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock));
  bench.send(random_words(1, 100'000));
  CHECK(locks_of(bench) == Ints{1, 1, 0, 0, 0, 0});
  CHECK(bench.findings.has("TMDS-NO-CONTROL"));
  const std::size_t before = bench.lines.size();
  bench.send(encode(Format{}, 5));
  CHECK(locks_of(bench) == all_locked);
  CHECK(bench.wrong_bytes(before) == 0);
}

TEST_CASE("Syncs with no picture give an error after 200 ms") {
  Format format;
  format.height = 0;
  Bench bench;
  bench.send(encode(Format{}, frames_to_lock), Clock(10'000'000));
  bench.send(encode(format, 1500), Clock(10'000'000));
  CHECK(locks_of(bench) == Ints{1, 1, 0, 0, 0, 0});
  CHECK(bench.finding_ids() == "TMDS-SYNC-LOST");
  bench.send(encode(format, 100), Clock(10'000'000));
  CHECK(bench.finding_ids() == "TMDS-SYNC-LOST TMDS-NO-LOCK");
}

TEST_CASE("Spliced and mangled streams give the same at any cuts, and the receiver recovers") {
  Format interlaced;
  interlaced.interlaced = true;
  const Words sources[] = {encode(Format{}, 9, {avi_of({}), {}, sample_packet}),
                           encode(interlaced, 5, {avi_of({0, 0, 0, 0, 1}), general_control_of(1)})};
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    std::uint64_t draws = 0;
    const auto below = [&](std::size_t limit) { return keyed_random(seed, draws++) % limit; };
    Words words;
    for (int piece = 0; piece < 12; ++piece) {
      const Words& source = sources[below(2)];
      const std::size_t first = below(source.size());
      words.insert(words.end(), source.begin() + first,
                   source.end() - below(source.size() - first) / 4);
    }
    for (std::size_t hits = below(3000); hits > 0; --hits) {
      const std::size_t place = below(words.size());
      words[place] = hits % 2 == 0 ? words[below(words.size())] : words[place] ^ 1U << below(32);
    }
    const auto play = [&](Link link) {
      Bench bench(link);
      bench.send(words);
      bench.send(sources[0]);
      return bench;
    };
    Bench runs = play({Level::tlm, seed});
    Bench singly = play({Level::word});
    CHECK(locks_of(runs) == all_locked);
    CHECK(horizontal_of(runs) == Ints{64, 16, 24, 40, 144});
    runs.wait();
    singly.wait();
    CHECK(first_difference(runs, singly).empty());
    CHECK(runs.mistimed == 0);
    CHECK(runs.receiver.next_event() == never);
  }
}

TEST_CASE("The equalizer is clean to 30 m at 162 MHz, and loses seeded bits beyond") {
  const Words words = encode(Format{}, 100, {sample_packet});
  const auto play = [&](double metres, std::uint64_t seed, int megahertz = 162, Link link = {}) {
    Bench bench(link, {metres, seed});
    bench.send(words, Clock(megahertz * 1'000'000));
    bench.wait();
    return bench;
  };
  CHECK(tmds::bit_error_rate(30, 162) == 0);
  CHECK(tmds::bit_error_rate(30.1, 162) > 0);
  CHECK(play(30, 1).finding_ids().empty());
  CHECK(play(42, 1, 74).finding_ids().empty());

  const Bench lossy = play(42, 1);
  CHECK(lossy.findings.has("TMDS-CABLE-LOSS"));
  CHECK(lossy.count(Kind::video_locked) == 1);
  CHECK(lossy.torn_lines() == 0);
  const double pixel_bits = lossy.lines.size() * 16.0 / 25 * 64 * 30;
  CHECK(lossy.wrong_bytes() / pixel_bits == Approx(tmds::bit_error_rate(42, 162)).epsilon(0.15));
  CHECK(first_difference(lossy, play(42, 1, 162, {Level::word})).empty());
  CHECK_FALSE(first_difference(lossy, play(42, 2)).empty());
  CHECK(play(1000, 1).lines.empty());
}

}  // namespace
}  // namespace advsim::test
