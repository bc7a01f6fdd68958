#pragma once

#include <list>
#include <map>
#include <vector>

#include "advsim/models/adv728x/chip_module.hpp"
#include "advsim/stimuli/analog/source_module.hpp"
#include "advsim/testbenches/board/adv728x_setup.hpp"
#include "advsim/testbenches/board/board_module.hpp"

namespace advsim {

class Adv728xBoardModule : public BoardModule {
  std::unique_ptr<Adv728xModule> own_chip_;  // First, since `chip` may be this.

 public:
  Adv728xModule& chip;

  Adv728xBoardModule(const sc_core::sc_module_name& name, Adv728xSetup setup,
                     const BoardLevels& levels)
      : Adv728xBoardModule(name, nullptr, setup, levels, {}) {}
  /// Around somebody else's chip, whose options and faults stay its owner's business, as do the
  /// pins that the sources and `parts` do not need.
  Adv728xBoardModule(const sc_core::sc_module_name& name, Adv728xModule& their_chip,
                     Adv728xSetup setup, const BoardLevels& levels, BoardParts parts)
      : Adv728xBoardModule(name, &their_chip, setup, levels, parts) {}

  const ChipView& view() const override;
  SourceStatus sources() const override { return {!sources_.empty()}; }
  void set_pin(const ScriptPinChange& change) override;
  sc_core::sc_module& chip_module() override { return chip; }
  ChipTaps taps() override { return chip.taps(); }

 private:
  Adv728xBoardModule(const sc_core::sc_module_name& name, Adv728xModule* their_chip,
                     Adv728xSetup& setup, const BoardLevels& levels, BoardParts parts);
  void wire_side_inputs(const PartInfo& part);
  void wire_side_outputs(const PartInfo& part);
  void wire_input(BoardInput input, Level level);
  void wire_voltages();

  std::list<AnalogSourceModule> sources_;
  std::map<int, std::vector<OutPin<double>*>> drivers_;  ///< Of each AIN pin that is a voltage.
  std::vector<std::unique_ptr<sc_core::sc_module>> sums_;
  HostWire<bool> pwrdwn_{"PWRDWN"};
  HostWire<double> diag1_{"DIAG1"};
  HostWire<double> diag2_{"DIAG2"};
};

}  // namespace advsim
