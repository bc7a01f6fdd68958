#include "testbenches/board/adv728x_board_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "models/base/wire_module.hpp"
#include "models/control/control.hpp"

namespace advsim {

Adv728xBoardModule::Adv728xBoardModule(const sc_core::sc_module_name& name,
                                       Adv728xModule* their_chip, Adv728xSetup& setup,
                                       const BoardLevels& levels, BoardParts parts)
    : BoardModule(name, std::move(setup.scripts), levels),
      own_chip_(their_chip == nullptr
                    ? std::make_unique<Adv728xModule>("chip", setup.part, setup.chip)
                    : nullptr),
      chip(own_chip_ ? *own_chip_ : *their_chip) {
  const PartInfo& part = part_info(setup.part);
  if (parts.host) {
    wire_host(chip, levels.i2c);
    wire_side_inputs(part);
  }
  if (own_chip_) {
    wire_side_outputs(part);
    for (const Fault& fault : setup.faults) chip.inject(fault);
  }
  for (BoardInput& input : setup.inputs) wire_input(std::move(input), levels.input);
  if (!parts.receiver) return;
  if (part.has_csi2) {
    receive_from(chip.mipi(), levels.video, 1, "");
  } else {
    receive_from(chip.pixel_port(), levels.video, PixelRole::adv728x_output,
                 [control = std::get<const Adv728xControl*>(chip.taps().control)] {
                   return latch_edges(control->register_values());
                 });
  }
}

void Adv728xBoardModule::wire_side_inputs(const PartInfo& part) {
  sc_core::sc_signal<bool>& pwrdwn = add_wire("PWRDWN");
  join(pwrdwn, host.PWRDWN, chip.PWRDWN);
  if (checks(Level::pins)) reset_checker.PWRDWN(pwrdwn);
  if (part.has_diag) {
    join(add_voltage("DIAG1"), host.DIAG1, chip.DIAG(1));
    join(add_voltage("DIAG2"), host.DIAG2, chip.DIAG(2));
  }
}

void Adv728xBoardModule::wire_side_outputs(const PartInfo& part) {
  chip.INTRQ(add_wire("INTRQ", true));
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
