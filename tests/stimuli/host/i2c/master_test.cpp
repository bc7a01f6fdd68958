#include "advsim/stimuli/host/i2c/master.hpp"

#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "advsim/models/core/timing_tables.hpp"
#include "tests/models/protocols/i2c/memory_target.hpp"
#include "tests/stimuli/host/i2c/wires.hpp"

using namespace advsim;
using namespace advsim::test;
using M = I2cMessage;

namespace {

struct Bench {
  explicit Bench(Level level = Level::pins, const I2cTiming& timing = I2cTiming())
      : master(level, timing), on_wires(level != Level::tlm) {}

  template <class Job>
  const I2cResult& run(const Job& job) {
    master.begin(wires.now, job);
    if (on_wires) wires.run();
    while (master.busy()) master.advance_to(wires.now = master.next_event(), wires.targets);
    return master.result();
  }
  const I2cResult& transfer(const I2cTransfer& messages) { return run(messages); }

  I2cMaster master;
  bool on_wires;
  MemoryTarget<> first{0x21};
  MemoryTarget<> second{0x44};
  MemoryTarget<> twin{0x44};
  Wires<I2cMaster> wires{{&master}, {&first, &second, &twin}};
};

I2cTransfer random_transfer(std::mt19937& random) {
  I2cTransfer messages(1 + random() % 3);
  for (M& message : messages) {
    message.address = std::array<std::uint8_t, 5>{0x21, 0x21, 0x44, 0x44, 0x2B}[random() % 5];
    message.is_read = random() % 2 == 0;
    message.bytes.resize(random() % 4 + (message.is_read ? 1 : 0));
    for (auto& byte : message.bytes) byte = random() % 8 == 0 ? 0xEE : random() % 256;
  }
  return messages;
}

/// The symbols of the rows that a waveform breaks.
std::set<std::string_view> broken_rows(const std::vector<Stamped<I2cLines>>& edges) {
  namespace table = timing::i2c;
  std::set<std::string_view> broken;
  const Time long_ago = -seconds(1);
  Time rose = long_ago, fell = long_ago, data = long_ago, started = long_ago, stopped = long_ago;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const auto [now, lines] = edges[i];
    const auto check = [&, end = now](const TimingRow& row, Time since) {
      if (end - since < row.at(Corner::min)) broken.insert(row.symbol);
    };
    if (lines.sclk && !edges[i - 1].value.sclk) {
      check(table::period, rose);
      check(table::t2, fell);
      check(table::t5, data);
      rose = now;
    } else if (!lines.sclk && edges[i - 1].value.sclk) {
      check(table::t1, rose);
      check(table::t3, started);
      fell = now;
    } else if (!lines.sclk) {
      data = now;
    } else if (lines.sdata) {
      check(table::t8, rose);
      stopped = now;
    } else {
      check(table::t4, rose);
      check(i2c_bus_free, stopped);
      started = now;
    }
  }
  return broken;
}

std::set<std::string_view> broken_by(const I2cTiming& timing) {
  Bench bench(Level::pins, timing);
  bench.transfer({M::write(0x21, {0x55, 0xAA}), M::read(0x21, 2)});
  bench.transfer({M::write(0x2B, {0x00})});
  return broken_rows(bench.wires.edges);
}

}  // namespace

TEST_CASE("I2C bytes and edges give the same calls at the same times") {
  const I2cTiming timing(GENERATE(400'000, 93'001));
  Bench bytes(Level::tlm, timing);
  Bench edges(Level::pins, timing);
  std::mt19937 random(1);
  for (Bench* bench : {&bytes, &edges}) {
    bench->twin.refused = -1;
    for (int i = 0; i < 256; ++i) bench->first.memory[i] = bench->twin.memory[i] = i * 37;
    bench->second.memory.fill(0xF3);
  }
  std::set<I2cRefusal> outcomes;
  for (int i = 0; i < 400; ++i) {
    const I2cTransfer messages = random_transfer(random);
    const I2cResult a = bytes.transfer(messages);
    const I2cResult b = edges.transfer(messages);
    REQUIRE(std::tie(a.refused, a.message, a.byte, a.read, bytes.wires.now) ==
            std::tie(b.refused, b.message, b.byte, b.read, edges.wires.now));
    outcomes.insert(a.refused);
    edges.wires.now = bytes.wires.now += random() % 2 == 0 ? 0 : random() % 10'000'000;
  }
  CHECK(outcomes.size() == 4);
  for (const auto target : {&Bench::first, &Bench::second, &Bench::twin}) {
    CHECK((bytes.*target).calls == (edges.*target).calls);
    CHECK((bytes.*target).times == (edges.*target).times);
  }
  CHECK(bytes.master.records.take_all() == edges.master.records.take_all());
  for (const I2cSlave& slave : edges.wires.slaves) CHECK(slave.findings.empty());
}

TEST_CASE("the I2C master's edges meet the timing table") {
  for (const int hertz : {400'000, 100'000, 1000}) CHECK(broken_by(I2cTiming(hertz)).empty());

  const auto [delay, value, symbol] = GENERATE(table<Time I2cTiming::*, int, std::string_view>({
      {&I2cTiming::high, 899, "1/fSCLK"},
      {&I2cTiming::high, 599, "t1"},
      {&I2cTiming::low, 1299, "t2"},
      {&I2cTiming::start_hold, 599, "t3"},
      {&I2cTiming::start_setup, 599, "t4"},
      {&I2cTiming::data_hold, 1501, "t5"},
      {&I2cTiming::stop_setup, 599, "t8"},
      {&I2cTiming::bus_free, 1299, "tBUF"},
  }));
  I2cTiming timing;
  timing.*delay = nanoseconds(value);
  CHECK(broken_by(timing).count(symbol) == 1);
}

TEST_CASE("a NACK ends an I2C transfer and tells the caller where") {
  Bench bench(Level::tlm);
  const I2cResult result =
      bench.transfer({M::write(0x44, {1}), M::write(0x21, {2, 0xEE, 3}), M::read(0x21, 1)});
  CHECK(result.refused == I2cRefusal::data);
  CHECK(result.message == 1);
  CHECK(result.byte == 1);
  CHECK(bench.first.calls == Strings{"select 88", "select 42", "write 02", "write ee", "stop"});
  CHECK(bench.master.records.take_all().at(1).write == I2cBytes{2, 0xEE});
}

TEST_CASE("I2C records split only where the address or the shape says") {
  Bench bench(Level::tlm);
  bench.first.memory[7] = 9;
  bench.transfer({M::write(0x21, {7}), M::read(0x21, 1), M::read(0x21, 2), M::write(0x21, {1}),
                  M::write(0x21, {2}), M::read(0x2B, 1)});
  auto records = bench.master.records.take_all();
  CHECK(records.at(0).time == bench.first.times.at(0) - nanoseconds(900 + 8 * 2500));
  for (I2cRecord& record : records) record.time = 0;
  CHECK(records == std::vector<I2cRecord>{{0, 0x21, {7}, {9}},
                                          {0, 0x21, {}, {0, 0}},
                                          {0, 0x21, {1}, {}},
                                          {0, 0x21, {2}, {}},
                                          {0, 0x2B, {}, {}, I2cRefusal::read_address}});
}

TEST_CASE("the I2C master waits for a stretched clock") {
  Bench plain;
  Bench held;
  // SCLK falls at 10 us and would rise at 11.6 us.
  held.wires.intruder.set({microseconds(11), {false, true}});
  held.wires.intruder.set({nanoseconds(111'600), {}});
  for (Bench* bench : {&plain, &held}) CHECK(bench->transfer({M::write(0x21, {4, 5})}).ack());
  CHECK(held.first.memory[4] == 5);
  CHECK(held.wires.now - plain.wires.now == microseconds(100));
  CHECK(broken_rows(held.wires.edges).empty());
}

TEST_CASE("the I2C master gives up on a stuck wire") {
  const bool sclk = GENERATE(true, false);
  Bench bench;
  bench.wires.intruder.set({GENERATE(Time{0}, microseconds(11)), {!sclk, sclk}});
  CHECK(bench.transfer({M::write(0x21, {4, 5})}).refused == I2cRefusal::bus_stuck);
  const Finding finding = bench.master.findings.take_all().back();
  CHECK(finding.id == "I2C-BUS-STUCK");
  CHECK(finding.subject == (sclk ? "SCLK" : "SDATA"));
  CHECK(bench.master.drive() == I2cLines{});
}

TEST_CASE("of two I2C masters that start together, the loser goes second") {
  Bench bench;
  I2cMaster other(Level::pins, I2cTiming(GENERATE(400'000, 100'000)));
  bench.wires.masters.push_back(&other);
  bench.wires.now = milliseconds(1);
  other.begin(bench.wires.now, {M::write(0x21, {4, 0x10})});
  CHECK(bench.transfer({M::write(0x21, {4, 0x20})}).ack());
  CHECK(bench.first.calls == Strings{"select 42", "write 04", "write 10", "stop", "select 42",
                                     "write 04", "write 20", "stop"});
  CHECK(take_ids(bench.master.findings) == Strings{"I2C-ARBITRATION-LOST"});
  CHECK(bench.master.records.take_all().size() == 1);
  CHECK(other.findings.empty());
}

TEST_CASE("single steps cut an I2C transfer short") {
  Bench bench;
  bench.run(I2cStep::start());
  CHECK(bench.run(I2cStep::send_byte(0x42)).ack());
  bench.run(I2cStep::send_bits(0b0100, 4));
  bench.run(I2cStep::stop());
  CHECK(bench.first.calls == Strings{"select 42", "stop"});
  CHECK(take_ids(bench.wires.slaves[0].findings) == Strings{"I2C-MISPLACED-STOP"});
  CHECK(bench.wires.slaves[1].findings.empty());
}

TEST_CASE("the I2C master refuses what it cannot send") {
  using Catch::Contains;
  I2cMaster master;
  CHECK_THROWS_WITH(master.begin(0, I2cTransfer{}), Contains("at least one message"));
  CHECK_THROWS_WITH(master.begin(0, {M::write(0x88, {})}), Contains("0x88 is not a 7-bit"));
  CHECK_THROWS_WITH(master.begin(0, {M::read(0x21, 0)}), Contains("at least one byte"));
  CHECK_THROWS_WITH(master.begin(0, I2cStep::send_bits(0, 33)), Contains("1 to 32 bits"));
  CHECK_THROWS_WITH(master.begin(0, I2cStep::send_bits(0, 3)), Contains("needs the I2C master's"));
  master.begin(0, I2cStep::start());
  CHECK_THROWS_WITH(master.begin(0, I2cStep::stop()), Contains("still busy"));
  CHECK_THROWS_WITH(I2cTiming(400'001), Contains("outside 1 to 400 kHz"));
  CHECK_THROWS_WITH(I2cTiming(0), Contains("outside 1 to 400 kHz"));
}

TEST_CASE("a slave on wires holds its master to the timing table") {
  const bool legal = GENERATE(true, false);
  I2cTiming timing;
  timing.start_hold = nanoseconds(legal ? 600 : 599);
  I2cMaster master(Level::pins, timing);
  Bench bench;
  Wires<I2cMaster> wires({&master}, {&bench.first});
  master.begin(0, {M::write(0x21, {4, 5})});
  wires.run();
  CHECK(master.result().ack());

  MarginLog margins;
  wires.slaves[0].add_margins(margins);
  const Margin* margin = margins.find("I2C-TIMING", "t3");
  REQUIRE(margin != nullptr);
  CHECK(margin->worst == (legal ? 0 : -1000));
  const std::vector<Finding> findings = wires.slaves[0].findings.take_all();
  REQUIRE(findings.size() == (legal ? 0 : 1));
  if (!legal) CHECK(findings[0].subject == "t3");
}
