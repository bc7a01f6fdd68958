// Composite video to CSI-2 through two chips: an ADV7281's BT.656 pins drive an ADV7480's pixel
// port, and one host sets up both over one I2C bus.
//
// Usage: adv7281_to_adv7480 SOURCE OUT.png [SAMPLE RATE]

#include <advsim/advsim.hpp>
#include <iostream>

using namespace advsim;

namespace {

ScriptPlan plan_for_both() {
  ScriptPlan plan = plan_scripts(Part::adv7281, {"cvbs"});
  plan.scripts.push_back(plan_adv7480_scripts({"pixel-in"}).scripts.at(0));
  return plan;
}

struct TwoChips : sc_core::sc_module {
  AnalogSourceModule camera;
  Adv728xModule decoder{"decoder", Part::adv7281};
  Bt656Wires pixel_bus{"pixel_bus"};
  Adv7480Module bridge{"bridge"};
  Csi2Wires lanes{"lanes", 4, "A"};
  Csi2ReceiverModule soc{"soc", {4, 0, {}}};

  ScriptRunnerModule host{"host", plan_for_both()};
  I2cBusModule i2c{"i2c"};
  sc_core::sc_signal<bool> reset{"reset"};

  Frame last;
  In<Frame> frames{"frames", [this](const Frame& frame) { last = frame; }};

  TwoChips(const sc_core::sc_module_name& name, AnalogSource source)
      : sc_module(name), camera("camera", std::move(source)) {
    camera.runs[0](decoder.AIN(1).samples);
    pixel_bus.connect(decoder.pixel_port(), bridge.pixel_in, Level::pins);
    lanes.connect(bridge.mipi, soc.in, Level::tlm);
    soc.frames(frames);

    host.RESET(reset);
    decoder.RESET(reset);
    bridge.RESET(reset);
    i2c.attach_master(host);
    i2c.attach_slave(decoder);
    i2c.attach_slave(bridge);
  }
};

}  // namespace

int sc_main(int argc, char** argv) try {
  if (argc != 3 && argc != 4) {
    std::cerr << "Usage: " << argv[0] << " SOURCE OUT.png [SAMPLE RATE]\n";
    return 2;
  }
  AnalogSourceOptions options;
  if (argc == 4) options.rate = parse_rate(argv[3]);
  TwoChips board("board", AnalogSource(argv[1], options));
  sc_core::sc_start(180, sc_core::SC_MS);

  if (board.last.data.empty()) {
    board.decoder.diagnose();
    board.bridge.diagnose_pixel_input();
    return 1;
  }
  write_png(argv[2], board.last.width, board.last.height, to_rgb24(board.last));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
