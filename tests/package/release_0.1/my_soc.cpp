#include <iostream>

#include "testbenches/checkers/checkers_module.hpp"
#include "testbenches/kit/harness_module.hpp"

using namespace sc_core;

SC_MODULE(Top) {
  advsim::Adv728xModule chip{"chip", advsim::Part::adv7282a, {/*seed=*/1, advsim::Corner::random}};
  advsim::Harness board{"board", chip, "--ain1 pattern:bars", {/*host=*/true, /*receiver=*/false}};
  advsim::PixelPortCheckerModule checker{"checker", advsim::PixelRole::adv728x_output};
  sc_signal<bool> llc{"llc"};
  sc_vector<sc_signal<bool>> p{"p", 8};

  SC_CTOR(Top) {
    chip.pixel_port().pins.LLC(llc);  // Your RTL goes on these signals too.
    checker.pins.LLC(llc);
    for (int bit = 0; bit < 8; ++bit) {
      chip.pixel_port().pins.P[bit](p[bit]);
      checker.pins.P[bit](p[bit]);
    }
  }
};

int sc_main(int, char**) {
  Top top("top");
  advsim::set_rule_policy(top, advsim::RulePolicy().make_fatal("*-TIMING").waive("I2C-TIMING:t5"));
  top.board.track("chip-");
  sc_trace_file* waves = sc_create_vcd_trace_file("waves");
  advsim::trace_by_name(waves, top.chip, "IN_LOCK");

  sc_start(30, SC_MS);
  sc_close_vcd_trace_file(waves);
  top.board.write_coverage("coverage.json", &top);
  std::cout << to_string(advsim::collect_margins(top)) << '\n' << top.chip.power_draw().watts << " W\n";
  return advsim::collect_findings(top).has(advsim::Severity::error) ? 1 : 0;
}
