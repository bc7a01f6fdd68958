#include "advsim/models/adv7480/cec/controller_module.hpp"

#include <catch2/catch.hpp>

#include "advsim/models/adv7480/control/control_module.hpp"
#include "advsim/stimuli/hdmi/cec/line_module.hpp"
#include "advsim/stimuli/hdmi/cec/peer_module.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"

using namespace advsim;
using namespace sc_core;

TEST_CASE("a script answers a CEC peer through the SystemC modules") {
  ScriptPlan plan;
  plan.scripts = parse_scripts(
      "E0 00 40\nE0 FA 82\nE0 F2 01\nw5@0x41 0x27 0x10 0xF0 0x0F 1\n"
      "poll E0 99 48\n"
      "w1@0x41 0x15 r2 expect 0x40 0x8F\n"
      "82 2C 02\nE0 9B FF\nw4@0x41 0 0x04 0x90 0x01\nw3@0x41 0x10 3 1\n"
      "poll E0 99 01\nexpect 82 11 00\n",
      "test");
  ScriptRunnerModule host("host", plan);
  Adv7480ControlModule control("control");
  CecControllerModule chip("chip");
  CecPeerModule player("player", CecPeer(4));
  CecLineModule line("line");
  host.targets(control.i2c);
  control.settings(chip.settings);
  chip.readback(control.readback);
  line.attach(chip);
  line.attach(player);

  player.send(milliseconds(20), CecFrame{0x40, 0x8F});
  sc_start();
  CHECK(host.findings().all().empty());
  CHECK(chip.findings().all().empty());
  CHECK(player.findings().all().empty());
  REQUIRE(player.received().size() == 1);
  CHECK(player.received()[0].value == CecFrame{0x04, 0x90, 0x01});
  CHECK(player.results().at(0).time == microseconds(20'000 + 4'500 + 2 * 24'000));

  player.send(0, CecFrame{0x40});
  sc_start();
  CHECK(player.results().at(1).outcome == CecOutcome::sent);
}
