#include "advsim/testbenches/receivers/i2s/receiver.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/i2s/waveform.hpp"

using namespace advsim;

namespace {

// I2S format; slot i holds the sample i + 1.
I2sRun counting_run(int frames, int slots, int rate = 48'000, Time start = microseconds(1)) {
  I2sRun run{start, start + Clock(rate).edge(frames), slots, false, 0, {}};
  for (int i = 0; i < frames * slots; ++i) run.words.push_back((i + 1) << 7);
  return run;
}

std::vector<AudioBlock> finish(I2sReceiver& receiver) {
  receiver.advance_to(seconds(1));
  return receiver.blocks.take_all();
}

}  // namespace

TEST_CASE("the I2S receiver snaps a rate only when it is close to a standard one") {
  const auto [sent, reported] =
      GENERATE(table<int, int>({{47'952, 48'000}, {44'144, 44'100}, {50'000, 50'000}}));
  I2sReceiver receiver;
  receiver.put(counting_run(4, 2, sent));
  CHECK(finish(receiver).at(0).sample_rate == reported);
}

TEST_CASE("a change of rate with no pause starts another block") {
  I2sReceiver receiver;
  const I2sRun first = counting_run(5, 2, 44'100);
  receiver.put(first);
  receiver.put(counting_run(5, 2, 48'000, first.end));
  const std::vector<AudioBlock> blocks = finish(receiver);
  REQUIRE(blocks.size() == 2);
  CHECK(blocks[0].sample_rate == 44'100);
  CHECK(blocks[1].sample_rate == 48'000);
}

TEST_CASE("the I2S receiver joins a running stream at its next whole frame") {
  const int slots = GENERATE(2, 8);
  const int eighths = GENERATE(1, 3, 5, 7);
  const I2sRun run = counting_run(4, slots);
  const Time joined = run.start + (run.end - run.start) * (4 * eighths + 1) / 128;
  I2sWaveform waveform;
  waveform.drive(0, true);
  waveform.add(run);
  Outbox<Stamped<I2sBus>> changes;
  waveform.move_due(run.end, changes);

  I2sReceiver receiver;
  changes.drain([&](const Stamped<I2sBus>& change) {
    if (change.time >= joined) receiver.put(change);
  });
  const std::vector<std::int32_t> samples = finish(receiver).at(0).samples;
  CHECK(int(samples.size()) == 3 * slots);
  CHECK(samples.at(0) == (slots + 1) << 8);
  CHECK(receiver.findings.empty());
}

TEST_CASE("the I2S receiver reports frames of the wrong length") {
  const auto [slots, tdm] =
      GENERATE(table<int, std::optional<bool>>({{8, false}, {2, true}, {4, {}}, {16, {}}}));
  I2sReceiver receiver({{}, 24, tdm});
  receiver.put(counting_run(4, slots));
  CHECK(finish(receiver).empty());
  const std::vector<Finding> findings = receiver.findings.take_all();
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].id == "I2S-RX-FRAMING");
}

TEST_CASE("the I2S receiver takes a right-justified sample of the width that it is told") {
  I2sRun run = counting_run(1, 2);
  run.lrclk_first = true;
  run.words = {0xFFFF8123, 0x00004567};
  I2sReceiver receiver({I2sJustification::right, 16, false});
  receiver.put(run);
  CHECK(finish(receiver).at(0).samples == std::vector<std::int32_t>{-0x7EDD0000, 0x45670000});
  CHECK_THROWS_AS(I2sReceiver({I2sJustification::right, 0, false}), InputError);
}

TEST_CASE("noise on the I2S pins gives one finding and no audio") {
  I2sReceiver receiver;
  for (int i = 0; i < 20'000; ++i) {
    const std::uint64_t bits = keyed_random(1, i);
    receiver.put(Stamped<I2sBus>{nanoseconds(40) * i,
                                 {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, true}});
  }
  CHECK(finish(receiver).empty());
  CHECK(receiver.findings.take_all().size() == 1);
}
