#pragma once

#include <optional>

#include "models/chips/adv7480_module.hpp"
#include "stimuli/hdmi/source_module.hpp"
#include "testbenches/board/adv7480_setup.hpp"
#include "testbenches/board/board_module.hpp"
#include "testbenches/i2s/receiver_module.hpp"

namespace advsim {

class Adv7480BoardModule : public BoardModule {
 public:
  Adv7480Module chip;
  I2sReceiverModule audio_receiver;
  std::optional<HdmiSourceModule> source;

  Adv7480BoardModule(const sc_core::sc_module_name& name, Adv7480Setup setup,
                     const BoardLevels& levels);

  bool has_input() const override { return source.has_value(); }
  bool locked() const override { return chip.locked(); }
  bool free_running() const override { return chip.free_running(); }
  void diagnose() override { chip.diagnose(); }

 private:
  void wire_source(HdmiSourceModule& hdmi, const BoardLevels& levels);

  sc_core::sc_signal<bool>& hot_plug_ = add_wire("HPD");
};

}  // namespace advsim
