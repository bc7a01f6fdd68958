#include "testbenches/board/adv728x_board_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "models/base/wire_module.hpp"

namespace advsim {

Adv728xBoardModule::Adv728xBoardModule(const sc_core::sc_module_name& name, Adv728xSetup setup,
                                       const BoardLevels& levels)
    : BoardModule(name, std::move(setup.scripts)), chip("chip", setup.part, setup.chip) {
  const PartInfo& part = part_info(setup.part);
  wire_host(chip, levels.i2c);
  wire_side_pins(part);
  for (BoardInput& input : setup.inputs) wire_input(std::move(input), levels.input);
  if (part.has_csi2) {
    receive_from(chip.mipi(), levels.video, 1, "");
  } else {
    receive_from(chip.pixel_port(), levels.video);
  }
}

void Adv728xBoardModule::wire_side_pins(const PartInfo& part) {
  join(add_wire("PWRDWN"), host.PWRDWN, chip.PWRDWN);
  chip.INTRQ(add_wire("INTRQ", true));
  if (part.has_diag) {
    join(add_voltage("DIAG1"), host.DIAG1, chip.DIAG(1));
    join(add_voltage("DIAG2"), host.DIAG2, chip.DIAG(2));
  }
  for (int number = 0; part.has_gpo && number < 3; ++number) {
    chip.GPO(number)(add_wire(fmt::format("GPO{}", number)));
  }
}

void Adv728xBoardModule::wire_input(BoardInput input, Level level) {
  const Clock rate = input.source.clock();
  AnalogSourceModule& source = sources_.emplace_back(fmt::format("source{}", input.pins[0]).c_str(),
                                                     std::move(input.source));
  for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
    AnalogPort& port = chip.AIN(input.pins[channel]);
    if (level == Level::tlm) {
      source.runs[channel](port.samples);
    } else {
      port.set_sample_rate(rate);
      join(add_voltage(fmt::format("AIN{}", input.pins[channel])), source.volts[channel],
           port.volts);
    }
  }
}

}  // namespace advsim
