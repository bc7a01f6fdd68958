#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "advsim/models/adv7480/spi/slave_module.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/common/host_port/waking_target_module.hpp"
#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"
#include "advsim/stimuli/host/spi/master_module.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

/// A control port with its SPI slave.
struct Chip : BlockModule {
  explicit Chip(const sc_module_name& name) : BlockModule(name) { settings(slave.settings); }

  Time step(Time now) override {
    control.advance_to(now);
    settings.forward(control.settings);
    return control.next_event();
  }

  Adv7480Control control;
  host_port::WakingTarget i2c{control, [this](Time time) { wake_at(time); }};
  Out<Stamped<Adv7480Settings>> settings{"settings"};
  SpiSlaveModule slave{"slave", SpiRegisters::of(control), Corner::max};
};

template <class Master>
struct Board : sc_module {
  template <class Setup>
  Board(const sc_module_name& name, const Setup& setup, Level level)
      : sc_module(name), master("master", setup) {
    if (level == Level::tlm) {
      master.spi_target(chip.slave.spi);
    } else {
      wires.attach(master);
      wires.attach(chip.slave);
    }
  }

  Chip chip{"chip"};
  Master master;
  SpiWires wires;
};

struct ScriptBoard : Board<ScriptRunnerModule> {
  ScriptBoard(const sc_module_name& name, const ScriptPlan& plan, Level i2c, Level spi)
      : Board(name, plan, spi) {
    master.records(log);
    i2c_slave.target(chip.i2c);
    if (i2c == Level::tlm) {
      master.targets(chip.i2c);
    } else {
      bus.attach_master(master);
      bus.attach_slave(i2c_slave);
    }
  }

  I2cBusModule bus{"bus"};
  I2cSlaveModule i2c_slave{"i2c_slave"};
  std::vector<I2cRecord> records;
  In<I2cRecord> log{"log", [this](const I2cRecord& record) { records.push_back(record); }};
};

}  // namespace

TEST_CASE("the script runner module uses SPI alike at every pair of levels") {
  ScriptPlan plan;
  plan.scripts = parse_scripts(
      "E0 0E EE\nw3@0x78 0x03 0x5A 0xC3\nexpect E0 0E EE\nw1@0x78 0x03 r2 poll 0x5A 0xC3", "test");
  plan.spi = ScriptSpi{{3}};
  ScriptBoard bytes("bytes", plan, Level::tlm, Level::tlm);
  ScriptBoard spi_pins("spi_pins", plan, Level::tlm, Level::pins);
  ScriptBoard i2c_pins("i2c_pins", plan, Level::pins, Level::tlm);
  ScriptBoard pins("pins", plan, Level::pins, Level::pins);
  sc_start();

  REQUIRE(bytes.records.size() == 4);
  CHECK(bytes.records[3].read == I2cBytes{0x5A, 0xC3});
  for (const ScriptBoard* board : {&bytes, &spi_pins, &i2c_pins, &pins}) {
    CHECK(board->records == bytes.records);
    CHECK(board->master.finished_at() == bytes.master.finished_at());
    CHECK(collect_findings(*board).all().empty());
  }
}

TEST_CASE("the SPI master module writes and reads from a thread") {
  Board<SpiMasterModule> bytes("bytes", SpiTiming{2}, Level::tlm);
  Board<SpiMasterModule> pins("pins", SpiTiming{2}, Level::pins);
  std::vector<SpiBytes> got;
  for (auto* board : {&bytes, &pins}) {
    sc_spawn([&got, board] {
      got.push_back(board->master.read(0x03));
      const Time now = static_cast<Time>(sc_time_stamp().value());
      board->chip.i2c.select(now, 0xE0);
      board->chip.i2c.write(now, 0x0E);
      board->chip.i2c.write(now, 0xEE);
      board->master.write(0x03, {0x12, 0x34});
      got.push_back(board->master.read(0x03, 2));
      got.push_back(board->master.transfer({0xA1, 0x04, 0x00}));
    });
  }
  sc_start();
  CHECK(got ==
        std::vector<SpiBytes>{
            {0xFF}, {0xFF}, {0x12, 0x34}, {0x12, 0x34}, {0xFF, 0xFF, 0x34}, {0xFF, 0xFF, 0x34}});
  CHECK(collect_findings(bytes).has("SPI-PORT-OFF"));
  CHECK(collect_findings(pins).has("SPI-PORT-OFF"));
}
