#include <catch2/catch.hpp>
#include <map>

#include "advsim/models/adv7480/mhl/pair_receiver.hpp"
#include "tests/models/adv7480/mhl/rig.hpp"

namespace advsim::test {
namespace {

/// 12 lines of a 720p signal, from late in its vertical blanking on.
TmdsRun twelve_lines(HdmiFormat format) {
  HdmiSourceOptions options = in_mode("720p60");
  options.format = format;
  if (format == HdmiFormat::dvi) options.audio.tone_channels = 0;
  hdmi_tx::Transmitter transmitter("pattern:bars", options);
  transmitter.restart(options.mode, 0);
  TmdsRun run{options.mode.tmds_clock(), 0, 0, {}};
  transmitter.append(run.words, 1650 * 40);
  run.words.erase(run.words.begin(), run.words.end() - 1650 * 12);
  return run;
}

/// A receiver, and a serialiser written from the description of the levels alone.
struct Pair {
  Pair() { receiver.enable(0, true); }

  /// `stream` has the bits in the order of the wire.
  void play(const std::vector<bool>& stream, Clock clock, int per_clock, Level level) {
    const int bits = 10 * per_clock;
    const Clock bit_clock(clock.numerator() * bits, clock.denominator());
    const auto character = [&](std::size_t first) {
      std::uint16_t value = 0;
      for (int i = 0; i < 10; ++i) value |= stream[first + i] << i;
      return value;
    };
    const std::size_t end = stream.size() / bits * bits;
    MhlRun run{clock, 0, 0, {}, per_clock};
    for (std::size_t i = 0; i < end; i += level == Level::pins ? 1 : 5) {
      const Time time = bit_clock.edge(i);
      const bool high = 2 * (i % bits) < static_cast<std::size_t>(bits);
      if (level == Level::pins) receiver.put(time, MhlLevels{high, stream[i]});
      if (level == Level::word)
        receiver.put(time, MhlWord{high, i % 10 == 5, character(i / 10 * 10)});
      if (level != Level::tlm || i % 10 != 0) continue;
      run.characters.push_back(character(i));
      if ((i + 10) % (bits * 997) != 0 && i + 10 != end) continue;
      receiver.put(time, run);
      run.first += run.characters.size() / per_clock;
      run.characters.clear();
    }
    while (receiver.next_event() != never) receiver.advance_to(receiver.next_event());
    receiver.runs.drain([this](const TmdsRun& out) {
      for (std::size_t i = 0; i < out.words.size(); ++i) words[out.time_of(i)] = out.words[i];
    });
  }

  mhl::PairReceiver receiver;
  std::map<Time, std::uint32_t> words;
};

std::vector<bool> bits_of(const TmdsRun& run, int lag) {
  std::vector<bool> stream(lag);
  for (const std::uint32_t word : run.words) {
    for (int bit = 0; bit < 30; ++bit) stream.push_back((word >> bit & 1) != 0);
  }
  return stream;
}

TEST_CASE("the channels are found on the one pair wherever they lie, at every level") {
  const auto [level, lag, format] =
      GENERATE(table<Level, int, HdmiFormat>({{Level::tlm, 0, HdmiFormat::rgb},
                                              {Level::tlm, 10, HdmiFormat::dvi},
                                              {Level::tlm, 20, HdmiFormat::rgb},
                                              {Level::word, 0, HdmiFormat::rgb},
                                              {Level::word, 20, HdmiFormat::rgb},
                                              {Level::pins, 0, HdmiFormat::rgb},
                                              {Level::pins, 9, HdmiFormat::rgb},
                                              {Level::pins, 13, HdmiFormat::dvi},
                                              {Level::pins, 29, HdmiFormat::rgb}}));
  const TmdsRun sent = twelve_lines(format);
  Pair pair;
  pair.play(bits_of(sent, lag), sent.clock, 3, level);
  CHECK(pair.words.size() == sent.words.size());
  int wrong = 0;
  for (std::size_t i = 1650 * 5; i + 2 < sent.words.size(); ++i) {
    wrong += pair.words[sent.time_of(i + (lag >= 10 ? 1 : 0))] != sent.words[i];
  }
  CHECK(wrong == 0);
  CHECK(pair.receiver.findings.empty());
}

TEST_CASE("one bit error in a control period does not move the channels") {
  TmdsRun sent = twelve_lines(HdmiFormat::dvi);
  int spoiled = 0;
  for (std::size_t i = 1650 * 5, run = 0; i < sent.words.size() && spoiled == 0; ++i) {
    run = hdmi::decode_control(sent.words[i] & 0x3FF) >= 0 ? run + 1 : 0;
    if (run == 50) sent.words[i] ^= spoiled = 1 << 14;
  }
  REQUIRE(spoiled != 0);
  Pair pair;
  pair.play(bits_of(sent, 0), sent.clock, 3, Level::tlm);
  std::vector<std::uint32_t> words;
  for (const auto& [time, word] : pair.words) words.push_back(word);
  CHECK((words == sent.words));
}

TEST_CASE("a fast clock and PackedPixel are refused at every level") {
  const Level level = GENERATE(Level::tlm, Level::word, Level::pins);
  const auto [hertz, per_clock, id] =
      GENERATE(table<int, int, std::string>({{75'300'000, 3, ""},
                                             {75'500'000, 3, "MHL-CLOCK-HIGH"},
                                             {74'250'000, 4, "MHL-PACKED-PIXEL"}}));
  const TmdsRun sent{Clock(1), 0, 0, std::vector<std::uint32_t>(400, hdmi::control_word(0))};
  Pair pair;
  pair.play(bits_of(sent, 0), Clock(hertz), per_clock, level);
  CHECK(pair.words.size() == (id.empty() ? 400 : 0));
  const std::vector<Finding> findings = pair.receiver.findings.take_all();
  REQUIRE(findings.size() == (id.empty() ? 0 : 1));
  if (id.empty()) return;
  CHECK(findings[0].id == id);
  const auto refusals = pair.receiver.refusals.take_all();
  REQUIRE(refusals.size() == 2);
  CHECK((refusals[0].time == microseconds(72) && refusals[1].value == mhl::Refusal::none));
}

TEST_CASE("the pair is heard only while enabled, and a malformed run is dropped") {
  mhl::PairReceiver receiver;
  receiver.enable(microseconds(1), true);
  receiver.enable(microseconds(3), false);
  receiver.put(microseconds(4), MhlRun{Clock(25'000'000), 0, 0, std::vector<std::uint16_t>(300)});
  const std::vector<TmdsRun> runs = receiver.runs.take_all();
  REQUIRE(runs.size() == 1);
  CHECK((runs[0].first == 25 && runs[0].words.size() == 50));
  receiver.put(microseconds(9), MhlRun{Clock(25'000'000), 0, 100, {1, 2}});
  receiver.put(microseconds(9), MhlRun{Clock(0), 0, 100, {1, 2, 3}});
  CHECK(receiver.findings.take_all().at(1).id == "MHL-BAD-RUN");
}

}  // namespace
}  // namespace advsim::test
