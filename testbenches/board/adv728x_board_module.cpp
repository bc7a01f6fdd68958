#include "advsim/testbenches/board/adv728x_board_module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv728x/view.hpp"
#include "advsim/models/core/wire_module.hpp"

namespace advsim {

namespace {

/// For sources that take turns on one cable. Each gives 0 V while it is not its turn.
class VoltageSum : public sc_core::sc_module {
 public:
  VoltageSum(const sc_core::sc_module_name& name, const std::vector<OutPin<double>*>& drivers,
             sc_core::sc_signal<double>& sum)
      : sc_module(name), terms_("term", drivers.size()), sum_(sum) {
    SC_HAS_PROCESS(VoltageSum);
    SC_METHOD(add_up);
    for (std::size_t i = 0; i < drivers.size(); ++i) {
      drivers[i]->bind(terms_[i]);
      sensitive << terms_[i];
    }
  }

 private:
  void add_up() {
    double volts = 0;
    for (const sc_core::sc_signal<double>& term : terms_) volts += term.read();
    sum_.write(volts);
  }

  sc_core::sc_vector<sc_core::sc_signal<double>> terms_;
  sc_core::sc_signal<double>& sum_;
};

}  // namespace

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
  wire_voltages();
  if (!parts.receiver) return;
  if (part.has_csi2) {
    receive_from(chip.mipi(), levels.video, 1, "");
  } else {
    receive_from(
        chip.pixel_port(), levels.video, PixelRole::adv728x_output,
        [control = &chip.view().control()] { return latch_edges(control->register_values()); });
  }
}

const ChipView& Adv728xBoardModule::view() const { return chip.view(); }

void Adv728xBoardModule::wire_side_inputs(const PartInfo& part) {
  join(pwrdwn_, host.PWRDWN, chip.PWRDWN);
  add_trace(pwrdwn_, "PWRDWN");
  if (checks(Level::pins)) reset_checker.PWRDWN(pwrdwn_);
  if (!part.has_diag) return;
  join(diag1_, host.DIAG1, chip.DIAG(1));
  join(diag2_, host.DIAG2, chip.DIAG(2));
  add_trace(diag1_, "DIAG1");
  add_trace(diag2_, "DIAG2");
}

void Adv728xBoardModule::set_pin(const ScriptPinChange& change) {
  BoardModule::set_pin(change);
  if (change.pin == ScriptPin::pwrdwn) pwrdwn_.overrule(change.value != 0);
  if (change.pin == ScriptPin::diag1) diag1_.overrule(change.value);
  if (change.pin == ScriptPin::diag2) diag2_.overrule(change.value);
}

void Adv728xBoardModule::wire_side_outputs(const PartInfo& part) {
  chip.INTRQ(add_wire("INTRQ", true));
  for (int number = 0; part.has_gpo && number < 3; ++number) {
    chip.GPO(number)(add_wire(fmt::format("GPO{}", number)));
  }
}

void Adv728xBoardModule::wire_input(BoardInput input, Level level) {
  const Clock rate = input.source.clock();
  std::string name = fmt::format("source{}", input.pins[0]);
  const auto has_name = [&name](const AnalogSourceModule& other) {
    return name == other.basename();
  };
  if (std::any_of(sources_.begin(), sources_.end(), has_name))
    name += fmt::format("_{}", sources_.size());
  AnalogSourceModule& source = sources_.emplace_back(name.c_str(), std::move(input.source));
  for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
    AnalogPort& port = chip.AIN(input.pins[channel]);
    if (level == Level::tlm) {
      source.runs[channel](port.samples);
    } else {
      port.set_sample_rate(rate);
      drivers_[input.pins[channel]].push_back(&source.volts[channel]);
    }
  }
}

void Adv728xBoardModule::wire_voltages() {
  for (const auto& [pin, drivers] : drivers_) {
    const std::string name = fmt::format("AIN{}", pin);
    sc_core::sc_signal<double>& wire = add_voltage(name);
    chip.AIN(pin).volts(wire);
    if (drivers.size() == 1) {
      drivers[0]->bind(wire);
    } else {
      sums_.push_back(std::make_unique<VoltageSum>((name + "_sum").c_str(), drivers, wire));
    }
  }
}

}  // namespace advsim
