#pragma once

#include <list>

#include "models/chips/adv728x_module.hpp"
#include "stimuli/analog/source_module.hpp"
#include "testbenches/board/adv728x_setup.hpp"
#include "testbenches/board/board_module.hpp"

namespace advsim {

class Adv728xBoardModule : public BoardModule {
 public:
  Adv728xModule chip;

  Adv728xBoardModule(const sc_core::sc_module_name& name, Adv728xSetup setup,
                     const BoardLevels& levels);

  bool has_input() const override { return !sources_.empty(); }
  bool locked() const override { return chip.locked(); }
  bool free_running() const override { return chip.free_running(); }
  void diagnose() override { chip.diagnose(); }

 private:
  void wire_side_pins(const PartInfo& part);
  void wire_input(BoardInput input, Level level);

  std::list<AnalogSourceModule> sources_;
};

}  // namespace advsim
