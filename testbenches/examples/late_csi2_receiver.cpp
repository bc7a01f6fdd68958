// A CSI-2 receiver that is armed after the ADV7282A-M has been programmed gets no frames. The clock
// lane goes from LP-11 to HS only once, as CSITX_PWRDN is cleared, and the receiver waits for that.
// Setting the bit and clearing it again gives it another chance.

#include <advsim/advsim.hpp>
#include <iostream>

using namespace advsim;

namespace {

constexpr const char* cure =
    "88 00 80 ; set CSITX_PWRDN\n"
    "delay 1\n"
    "88 00 00 ; clear it\n";

ScriptPlan start_up_then_cure() {
  ScriptPlan plan = plan_scripts(Part::adv7282a_m, {"cvbs"});
  plan.scripts.push_back(parse_scripts(std::string("delay 200\n") + cure, "cure").at(0));
  return plan;
}

Csi2ReceiverOptions armed_late() {
  Csi2ReceiverOptions options;
  options.armed_at = milliseconds(60);
  return options;
}

struct LateReceiver : sc_core::sc_module {
  AnalogSourceModule camera{"camera", AnalogSource("pattern:bars")};
  Adv728xModule decoder{"decoder", Part::adv7282a_m};
  Csi2ReceiverModule soc{"soc", armed_late()};
  ScriptRunnerModule host{"host", start_up_then_cure()};
  sc_core::sc_signal<bool> reset{"reset"};

  int frames = 0;
  In<Frame> counter{"counter", [this](const Frame& /*frame*/) { ++frames; }};

  explicit LateReceiver(const sc_core::sc_module_name& name) : sc_module(name) {
    camera.runs[0](decoder.AIN(1).samples);
    decoder.mipi().tlm(soc.in.tlm);
    soc.frames(counter);
    host.targets(decoder.i2c);
    host.RESET(reset);
    decoder.RESET(reset);
  }
};

}  // namespace

int sc_main(int /*argc*/, char** /*argv*/) {
  // The error is the point of this example, so it must not stop the simulation.
  sc_core::sc_report_handler::set_actions("advsim/DPHY-CLOCK-START", sc_core::SC_DISPLAY);
  LateReceiver board("board");

  sc_core::sc_start(200, sc_core::SC_MS);
  const int before = board.frames;
  std::cout << "\nArmed late: the decoder is " << (board.decoder.locked() ? "locked" : "not locked")
            << ", and " << before << " frames came in 200 ms.\n"
            << "The cure, once the receiver is armed:\n"
            << cure;

  sc_core::sc_start(200, sc_core::SC_MS);
  std::cout << "Cured: " << board.frames - before << " frames came in the next 200 ms.\n";
  return before == 0 && board.frames > 0 ? 0 : 1;
}
