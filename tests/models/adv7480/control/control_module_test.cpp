#include "advsim/models/adv7480/control/control_module.hpp"

#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "tests/models/adv7480/control/rig.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

Time sc_now() { return static_cast<Time>(sc_time_stamp().value()); }
void run_to(Time time) { sc_start(sc_time::from_value(time - sc_now())); }

struct Core : sc_module {
  Adv7480Settings latest;
  In<Stamped<Adv7480Settings>> in{"in", [this](const auto& sent) {
                                    CHECK(sent.time > sc_now());
                                    latest = sent.value;
                                  }};
  explicit Core(const sc_module_name& name) : sc_module(name) {}
};

}  // namespace

TEST_CASE("the ADV7480 control module runs a built-in, serves DDC and drives its pins") {
  Adv7480ControlModule chip("chip");
  Core core("core");
  sc_signal<bool> reset, alsb("alsb", true), rx_5v, hpd, terminated, intrq1, intrq1_oe, intrq2_oe,
      intrq3;
  chip.RESET(reset);
  chip.ALSB(alsb);
  chip.RX_5V(rx_5v);
  chip.HPD(hpd);
  chip.TERMINATED(terminated);
  chip.INTRQ1(intrq1);
  chip.INTRQ1_OE(intrq1_oe);
  chip.INTRQ2_OE(intrq2_oe);
  chip.INTRQ3(intrq3);
  chip.settings(core.in);

  ScriptPlan plan = plan_adv7480_scripts({"hdmi-yuv422"}, true, {2, test::made_up_edid(1)});
  plan.scripts[0].commands.push_back(
      {0, ScriptTransfer{{I2cMessage::write(0x71, {0x75, 0x02})}, {}}});
  ScriptRunner runner(plan);
  run_to(1'000);
  CHECK(core.latest.in_reset);
  while (runner.next_event() != never) {
    run_to(std::max(sc_now(), runner.next_event()));
    runner.advance_to(sc_now(), {chip.i2c.operator->()});
    reset.write(runner.pins().reset);
  }
  rx_5v.write(true);
  sc_start(1, SC_US);
  CHECK((hpd.read() && terminated.read() && core.latest.cable_detected));
  CHECK((chip.ddc->select(sc_now(), 0xA1) && chip.ddc->read(sc_now()) == 1));
  CHECK(chip.findings().all().empty());
  CHECK(test::ids(chip.announce(Adv7480Control(chip.block()).diagnose(chip.now()))) ==
        test::Ids{"NO-TMDS-CLOCK"});
  CHECK(sc_report_handler::get_count("advsim/NO-TMDS-CLOCK") == 1);

  constexpr int edge = 2'000'000;
  Readback lock;
  lock.set(adv7480::io::V_LOCKED_RAW, 1);
  lock.set(adv7480::io::DE_REGEN_LCK_RAW, 1);
  chip.readback->put({crystal.edge(edge - 1), lock});
  run_to(crystal.edge(edge) - 1);
  CHECK((intrq1.read() && !intrq1_oe.read() && chip.block().locked()));
  run_to(crystal.edge(edge) + 1);
  CHECK((!intrq1.read() && intrq1_oe.read() && !intrq2_oe.read() && intrq3.read()));
  run_to(crystal.edge(edge + 4) + 1);
  CHECK_FALSE(intrq1_oe.read());
  CHECK(test::ids(chip.announce(Adv7480Control(chip.block()).diagnose_audio(chip.now()))) ==
        test::Ids{"AUDIO-DVI-SOURCE"});
}
