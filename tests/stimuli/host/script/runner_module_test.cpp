#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "advsim/stimuli/host/script/runner_module.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/testbenches/monitors/i2c_log/i2c_log.hpp"
#include "tests/models/protocols/i2c/memory_target.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace sc_core;

namespace {

struct Rig : sc_module {
  ScriptRunnerModule runner;
  I2cBusModule bus{"bus"};
  I2cSlaveModule slave{"slave"};
  MemoryTarget<I2cTargetIf> chip{0x21};
  std::ostringstream text;
  I2cLog log{Part::adv7282a_m, true};
  In<I2cRecord> records{"records",
                        [this](const I2cRecord& record) { text << log.line(record) << '\n'; }};
  sc_signal<bool> reset{"reset"}, pwrdwn{"pwrdwn"}, alsb{"alsb"};
  sc_signal<double> diag1{"diag1"};

  Rig(const sc_module_name& name, const ScriptPlan& plan, Level level)
      : sc_module(name), runner("runner", plan) {
    runner.RESET(reset);
    runner.PWRDWN(pwrdwn);
    runner.ALSB(alsb);
    runner.DIAG1(diag1);
    runner.records(records);
    SC_HAS_PROCESS(Rig);
    SC_METHOD(forget_page);
    sensitive << reset.negedge_event();
    slave.target(chip);
    if (level == Level::pins) {
      bus.attach_slave(slave);
      bus.attach_master(runner);
    } else {
      runner.targets(chip);
    }
  }

  void forget_page() { log.reset(); }
};

}  // namespace

TEST_CASE("the script runner module drives pins and bus alike at either level") {
  const TempDir folder;
  const std::string script = folder.write(
      "s", "42 0E 40\npin RESET 0\npin RESET 1\n42 08 70\nexpect 42 08 70\n56 00 00\npin DIAG1 2");
  const ScriptPlan plan = plan_scripts(Part::adv7282a_m, {script});
  Rig bytes("bytes", plan, Level::tlm);
  Rig edges("edges", plan, Level::pins);
  sc_time finished;
  sc_spawn([&] {
    wait(edges.runner.finished_event());
    finished = sc_time_stamp();
  });
  sc_start();

  CHECK(finished == sc_time::from_value(bytes.runner.finished_at()));
  CHECK(bytes.text.str() == edges.text.str());
  CHECK_THAT(edges.text.str(), Catch::Contains("r1 -> 0x70  ACK  user 0x08 Contrast: CON=0x70\n"));
  CHECK((edges.reset.read() && edges.pwrdwn.read() && edges.alsb.read()));
  CHECK(edges.diag1.read() == 2);
  CHECK(collect_findings(edges).all().size() == 1);
  CHECK(collect_findings(edges).has("SCRIPT-OTHER-DEVICE"));
}
