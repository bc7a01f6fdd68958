#include <catch2/catch.hpp>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/testbenches/board/adv728x_board_module.hpp"
#include "advsim/testbenches/board/adv7480_board_module.hpp"
#include "tests/testbenches/board/faults/rig.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// The netlist gets `late` during the simulation, and the plain board gets it in its setup.
template <class Module, class Setup>
void check_netlist(const std::string& words, const std::string& late, int end_ms,
                   const std::vector<std::string>& ids) {
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_DO_NOTHING);
  Module module("board", std::get<Setup>(setup_from(words)), {});
  const Fault fault = parse_fault(late);
  sc_core::sc_start(static_cast<double>(fault.time - 1), sc_core::SC_PS);
  module.chip.inject(fault);
  sc_core::sc_start(sc_core::sc_time(end_ms, sc_core::SC_MS) - sc_core::sc_time_stamp());

  const auto plain = make_board(setup_from(words + " --fault " + late));
  plain->run_until(milliseconds(end_ms) - 1);
  const FindingLog findings = collect_findings(module);
  CHECK(Reception{{}, findings}.summary() == Reception{{}, plain->findings}.summary());
  for (const std::string& id : ids) {
    CAPTURE(id);
    CHECK(findings.has(id));
  }
}

}  // namespace

TEST_CASE("Faults: the ADV7282A-M's netlist matches the wiring without a kernel") {
  check_netlist<Adv728xBoardModule, Adv728xSetup>(
      "--chip adv7282a-m --fault sync-byte@85ms --fault lane-skew@86ms --level pins",
      "crc@90ms,for=1ms", 95, {"FAULT-INJECTED", "DPHY-SYNC", "FAULT-LEVEL", "CSI2-CRC"});
}

TEST_CASE("Faults: the ADV7281's netlist matches the wiring without a kernel") {
  check_netlist<Adv728xBoardModule, Adv728xSetup>(
      "--chip adv7281 --ain1 pattern:bars --fault unplug@60ms", "timing-code@50ms,for=1ms", 70,
      {"FAULT-INJECTED", "BT656-PROTECTION"});
}

TEST_CASE("Faults: the ADV7480's netlist matches the wiring without a kernel") {
  const std::string port =
      "--chip adv7480 --hdmi pattern:bars --mode 64x16 --script hdmi-pixel-out";
  check_netlist<Adv7480BoardModule, Adv7480Setup>(
      port + " --fault tmds-bits@190ms --fault unplug@195ms", "long-line@180ms", 200,
      {"FAULT-INJECTED", "TMDS-BAD-CHARACTER", "VIDEO-LINE-LENGTH"});
}
