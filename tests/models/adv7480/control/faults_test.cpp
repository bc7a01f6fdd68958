#include <catch2/catch.hpp>

#include "advsim/models/adv728x/control/control.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/runner.hpp"
#include "tests/models/adv7480/control/rig.hpp"
#include "tests/stimuli/host/i2c/wires.hpp"

// Both families, since they share their faults.

using namespace advsim;
using namespace advsim::test;

namespace {

struct FaultyRun {
  std::vector<I2cRecord> records;
  Ids host;
  Ids chip;
  std::vector<std::string> texts;  ///< Of both, with their times.
  Time end = 0;
};

/// Writes 1, 2 and 3 to a register, from 10.1 ms on, and reads it after each.
template <class Chip>
FaultyRun run_faulty(Chip chip, std::uint8_t device, const Fault& fault, Level level) {
  std::string text;
  for (const char value : {'1', '2', '3'}) {
    const std::string head = "@" + std::to_string(device) + (device == 0x20 ? " 0x0A " : " 0x05 ");
    text.append("w2").append(head).append(1, value).append("\nw1").append(head).append("r1\n");
  }
  chip.inject(fault);
  ScriptRunner runner({parse_scripts(text, "test"), false, {device}, {}}, level);
  if (level == Level::tlm) {
    runner.advance_to(never, {&chip});
  } else {
    Wires<ScriptRunner> wires({&runner}, {&chip});
    wires.run();
    CHECK(wires.slaves[0].findings.empty());
  }
  FaultyRun run{runner.records.take_all(), {}, {}, {}, runner.finished_at()};
  for (auto [outbox, list] :
       {std::pair(&runner.findings, &run.host), {&chip.findings, &run.chip}}) {
    for (const Finding& finding : outbox->take_all()) {
      list->push_back(finding.id);
      run.texts.push_back(std::to_string(finding.time) + finding.message);
    }
  }
  return run;
}

/// At both levels, which must agree.
FaultyRun run_faulty(bool adv7480, const Fault& fault) {
  const auto at = [&](Level level) {
    return adv7480 ? run_faulty(Adv7480Control(), 0x70, fault, level)
                   : run_faulty(Adv728xControl(Part::adv7281), 0x20, fault, level);
  };
  FaultyRun bytes = at(Level::tlm);
  const FaultyRun edges = at(Level::pins);
  CHECK(bytes.records == edges.records);
  CHECK(bytes.texts == edges.texts);
  CHECK(bytes.end == edges.end);
  return bytes;
}

}  // namespace

TEST_CASE("an injected NACK refuses one byte, which does not act") {
  const bool adv7480 = GENERATE(false, true);
  const int place = GENERATE(0, 1, 2);
  const FaultyRun run = run_faulty(adv7480, {FaultKind::i2c_nack, 0, 0, place});
  CHECK(run.chip == Ids{"I2C-FAULT-INJECTED"});
  CHECK(run.host == Ids{"SCRIPT-NACK"});
  REQUIRE(run.records.size() == 6);
  CHECK(run.records[0].refused == (place == 0 ? I2cRefusal::write_address : I2cRefusal::data));
  CHECK(run.records[0].write.size() == static_cast<std::size_t>(place));
  CHECK(run.records[1].read != I2cBytes{1});
  CHECK(run.records[3].read == I2cBytes{2});
}

TEST_CASE("injected NACKs keep to their time, and other kinds are ignored") {
  const bool adv7480 = GENERATE(false, true);
  const FaultyRun clean = run_faulty(adv7480, {FaultKind::crc});
  CHECK(clean.texts.empty());
  const Time from = clean.records.at(2).time;
  const FaultyRun run = run_faulty(adv7480, {FaultKind::i2c_nack, from, microseconds(60)});
  CHECK(run.chip.size() == 2);
  for (std::size_t i = 0; i < 6; ++i) CHECK(run.records.at(i).ack() == (i != 2 && i != 3));
}

TEST_CASE("a stuck SDATA costs a transfer for each nine clocks that it takes to free it") {
  const bool adv7480 = GENERATE(false, true);
  const auto [clocks, lost] = GENERATE(table<int, int>({{0, 1}, {15, 2}, {1000, 6}}));
  const FaultyRun run = run_faulty(adv7480, {FaultKind::sda_stuck, 0, 0, clocks});
  CHECK(run.chip == Ids{"I2C-FAULT-INJECTED"});
  Ids expected{"I2C-ARBITRATION-LOST"};
  expected.insert(expected.end(), lost, "I2C-BUS-STUCK");
  if (lost < 6) expected.push_back("I2C-BUS-RECOVERED");
  CHECK(run.host == expected);
  REQUIRE(run.records.size() == static_cast<std::size_t>(6 - lost));
  if (lost < 6) CHECK(run.records.back().read == I2cBytes{3});
}

TEST_CASE("a stuck SDATA goes alike at both levels, wherever it begins and ends") {
  const Time time = microseconds(10'100 + 55 * GENERATE(range(0, 5)));
  const FaultyRun run = run_faulty(GENERATE(false, true),
                                   {FaultKind::sda_stuck, time, 0, GENERATE(8, 9, 10, 11, 12, 20)});
  CHECK(std::count(run.host.begin(), run.host.end(), "I2C-BUS-STUCK") > 0);
}

TEST_CASE("a reset frees a stuck SDATA") {
  Rig rig;
  rig.chip.inject({FaultKind::sda_stuck, 0, 0, 1000});
  REQUIRE(rig.chip.jams_sdata(1, I2cCue::start));
  CHECK(rig.chip.jams_sdata(milliseconds(1), I2cCue::wait));
  rig.chip.set_reset(milliseconds(1), false);
  rig.chip.set_reset(milliseconds(7), true);
  CHECK_FALSE(rig.chip.jams_sdata(milliseconds(20), I2cCue::wait));
}
