#pragma once

#include <list>
#include <memory>
#include <systemc>

#include "models/base/level.hpp"
#include "models/chips/adv728x_module.hpp"
#include "stimuli/analog/source_module.hpp"
#include "stimuli/i2c/bus_module.hpp"
#include "stimuli/script/runner_module.hpp"
#include "testbenches/board/setup.hpp"
#include "testbenches/video/receiver_module.hpp"

namespace advsim {

class Bt656Wires;
class Csi2Wires;

struct BoardLevels {
  Level analog = Level::tlm;
  Level i2c = Level::tlm;
  Level video = Level::tlm;
};

/// The board in SystemC, with each port group at a level of its own.
class BoardModule : public sc_core::sc_module {
 public:
  Adv728xModule chip;
  ScriptRunnerModule host;

  sc_core::sc_signal<bool> RESET{"RESET"};
  sc_core::sc_signal<bool> PWRDWN{"PWRDWN"};
  sc_core::sc_signal<bool> ALSB{"ALSB"};
  sc_core::sc_signal<bool> INTRQ{"INTRQ", true};

  BoardModule(const sc_core::sc_module_name& name, BoardSetup setup, const BoardLevels& levels);
  ~BoardModule() override;

  VideoReceiverModule& receiver() { return *receiver_; }

  /// Adds the pins that run at `word` or `pins` level, under the data sheet's names.
  void trace_pins(sc_core::sc_trace_file* file) const;

 private:
  void wire_control(const PartInfo& part, Level level);
  void wire_input(BoardInput input, Level level);
  void wire_receiver(const PartInfo& part, Level level);

  std::list<AnalogSourceModule> sources_;
  std::list<sc_core::sc_signal<double>> voltages_;
  std::list<sc_core::sc_signal<bool>> gpos_;
  std::unique_ptr<I2cBusModule> bus_;
  std::unique_ptr<VideoReceiverModule> receiver_;
  std::unique_ptr<Bt656Wires> bt656_;
  std::unique_ptr<Csi2Wires> csi2_;
};

}  // namespace advsim
