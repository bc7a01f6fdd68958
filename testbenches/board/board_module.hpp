#pragma once

#include <functional>
#include <list>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "advsim/models/common/taps_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/board/host_wire_module.hpp"
#include "advsim/testbenches/monitors/checkers/checkers_module.hpp"
#include "advsim/testbenches/receivers/i2s/audio_block.hpp"
#include "advsim/testbenches/receivers/video/receiver_module.hpp"

namespace advsim {

struct Bt656Outputs;
struct DphyOutputs;

/// An evaluation board in SystemC, with each port group at a level of its own.
class BoardModule : public sc_core::sc_module, public BoardView {
 public:
  ScriptRunnerModule host;
  HostWire<bool> RESET{"RESET"};
  HostWire<bool> ALSB{"ALSB"};

  VideoReceiverModule& receiver() { return *receiver_; }
  /// Gives `audio` whatever sound the board receives.
  virtual void listen(In<AudioBlock>& /*audio*/) {}

  virtual sc_core::sc_module& chip_module() = 0;
  virtual ChipTaps taps() = 0;

  /// As a script's `pin`, between two calls of sc_start(). The part must have the pin.
  virtual void set_pin(const ScriptPinChange& change);
  /// A single wire such as INTRQ, by the data sheet's name. Null if the board has none.
  const sc_core::sc_signal<bool>* find_wire(const std::string& name) const;

  /// Adds the pins that run at `word` or `pins` level, under the data sheet's names.
  void trace_pins(sc_core::sc_trace_file* file) const;

 protected:
  BoardModule(const sc_core::sc_module_name& name, ScriptPlan scripts, const BoardLevels& levels);

  /// RESET, ALSB and I2C.
  template <class Chip>
  void wire_host(Chip& chip, Level level) {
    chip.RESET(RESET);
    chip.ALSB(ALSB);
    if (level == Level::tlm) return host.targets(chip.i2c);
    I2cBusModule& bus = add_bus("SCLK", "SDATA");
    bus.attach_master(host);
    bus.attach_slave(chip);
    if (!check_timing_) return;
    reset_checker.SCLK(bus.SCLK);
    reset_checker.SDATA(bus.SDATA);
  }
  /// At `pins` level, a checker holds the port to `role`'s table, on the edges that `edges` names.
  void receive_from(Bt656Outputs& port, Level level, PixelRole role,
                    std::function<LatchEdges()> edges);
  /// `letter` goes into the pins' names.
  void receive_from(DphyOutputs& port, Level level, int lanes, const std::string& letter);

  template <class T>
  void add_trace(const sc_core::sc_signal<T>& signal, const std::string& name) {
    tracers_.emplace_back([&signal, name](sc_core::sc_trace_file* file) {
      sc_core::sc_trace(file, signal.read(), name);
    });
  }

  template <class Checker, class... Arguments>
  Checker& add_checker(const char* name, const Arguments&... arguments) {
    return static_cast<Checker&>(
        *modules_.emplace_back(std::make_unique<Checker>(name, arguments...)));
  }

  bool checks(Level level) const { return check_timing_ && level == Level::pins; }

  ResetCheckerModule reset_checker{"reset_checker"};

  // Each of these is owned by the board, and traced.
  sc_core::sc_signal<bool>& add_wire(const std::string& name, bool initial = false);
  sc_core::sc_signal<double>& add_voltage(const std::string& name);
  I2cBusModule& add_bus(const std::string& clock_name, const std::string& data_name);
  template <class Wires, class... Arguments>
  Wires& add_wires(const char* name, const Arguments&... arguments) {
    auto wires = std::make_unique<Wires>(name, arguments...);
    Wires& added = *wires;
    modules_.push_back(std::move(wires));
    tracers_.emplace_back([&added](sc_core::sc_trace_file* file) { added.trace(file); });
    return added;
  }

 private:
  bool check_timing_;
  std::unique_ptr<VideoReceiverModule> receiver_;
  std::list<sc_core::sc_signal<bool>> wires_;
  std::list<sc_core::sc_signal<double>> voltages_;
  std::list<I2cBusModule> buses_;
  std::vector<std::unique_ptr<sc_core::sc_module>> modules_;
  std::vector<std::function<void(sc_core::sc_trace_file*)>> tracers_;
};

}  // namespace advsim
