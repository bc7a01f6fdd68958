#include "advsim/models/adv728x/control/control_module.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/core/clock.hpp"
#include "tests/models/adv728x/control/rig.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

Time present() { return static_cast<Time>(sc_time_stamp().value()); }
void run_until(Time time) { sc_start(sc_time::from_value(time - present())); }

bool write(Adv728xControlModule& chip, std::uint8_t address, std::uint8_t value) {
  const bool acknowledged = chip.i2c->select(present(), 0x42) &&
                            chip.i2c->write(present(), address) &&
                            chip.i2c->write(present(), value);
  chip.i2c->stop(present());
  sc_start(100, SC_US);
  return acknowledged;
}

struct Listener : sc_module {
  std::vector<Stamped<CoreSettings>> heard;
  In<Stamped<CoreSettings>> in{"in", [this](const auto& item) {
                                 CHECK(item.time > present());
                                 heard.push_back(item);
                               }};
  explicit Listener(const sc_module_name& name) : sc_module(name) {}
};

}  // namespace

TEST_CASE("the control module powers up, takes I2C and drives its pins") {
  Adv728xControlModule chip("chip", Part::adv7282a_m);
  Listener core("core");
  sc_signal<bool> reset, alsb("alsb", true), intrq, intrq_oe, gpo1, gpo_oe;
  sc_signal<double> diag2;
  chip.RESET(reset);
  chip.ALSB(alsb);
  chip.INTRQ(intrq);
  chip.INTRQ_OE(intrq_oe);
  (*chip.GPO1)(gpo1);
  (*chip.GPO_OE)(gpo_oe);
  (*chip.DIAG2)(diag2);
  chip.registers(core.in);

  run_until(milliseconds(5));
  CHECK(core.heard.at(0).value.in_reset);
  reset.write(true);
  run_until(milliseconds(10));
  CHECK(write(chip, 0x0F, 0x00));
  CHECK(core.heard.back().time == milliseconds(10) + crystal.edge(1));
  CHECK(core.heard.back().value.powered);
  write(chip, 0x59, 0x12);
  CHECK((gpo1.read() && gpo_oe.read()));

  write(chip, 0x5E, 0x3C);
  write(chip, 0x0E, 0x20);
  write(chip, 0x44, 0x01);
  write(chip, 0x55, 0x08);
  constexpr int edge = 1'000'000;
  chip.status->put({crystal.edge(edge - 1), test::locked_to_ntsc()});
  run_until(crystal.edge(edge) - 1);
  CHECK((intrq.read() && !intrq_oe.read() && chip.block().locked()));
  run_until(crystal.edge(edge) + 1);
  CHECK((!intrq.read() && intrq_oe.read()));
  run_until(crystal.edge(edge + 3) + 1);
  CHECK_FALSE(intrq_oe.read());

  write(chip, 0x43, 0x01);
  diag2.write(1.5);
  sc_start(40, SC_NS);
  CHECK(intrq_oe.read());
  CHECK(chip.findings().all().empty());
}

TEST_CASE("the control module has only its part's pins, and reports why there is no picture") {
  Adv728xControlModule eight_inputs("eight_inputs", Part::adv7281_ma);
  Adv728xControlModule parallel("parallel", Part::adv7281);
  CHECK((!eight_inputs.DIAG1 && eight_inputs.GPO0 && parallel.DIAG1 && !parallel.GPO0));
  sc_start(1, SC_MS);
  parallel.activity->put({milliseconds(2), AfeActivity{0b100}});
  CHECK_FALSE(write(parallel, 0x0F, 0x00));
  sc_start(2, SC_MS);
  CHECK(
      test::ids_of(parallel.announce(Adv728xControl(parallel.block()).diagnose(parallel.now()))) ==
      test::Ids{"POWERED-DOWN", "WRONG-ALSB", "PIXELS-TRISTATED", "LLC-TRISTATED", "WRONG-INPUT"});
  CHECK(sc_report_handler::get_count("advsim/WRONG-ALSB") == 1);
}
