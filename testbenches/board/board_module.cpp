#include "advsim/testbenches/board/board_module.hpp"

#include <utility>

#include "advsim/testbenches/receivers/bt656/receiver_module.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "advsim/testbenches/receivers/csi2/receiver_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"

namespace advsim {

BoardModule::BoardModule(const sc_core::sc_module_name& name, ScriptPlan scripts,
                         const BoardLevels& levels)
    : sc_module(name), host("host", std::move(scripts)), check_timing_(levels.check_timing) {
  host.RESET(RESET);
  host.ALSB(ALSB);
  if (check_timing_) reset_checker.RESET(RESET);
  reset_checker.keep_margins_only();
  add_trace(RESET, "RESET");
  add_trace(ALSB, "ALSB");
}

void BoardModule::set_pin(const ScriptPinChange& change) {
  if (change.pin == ScriptPin::reset) RESET.overrule(change.value != 0);
  if (change.pin == ScriptPin::alsb) ALSB.overrule(change.value != 0);
}

const sc_core::sc_signal<bool>* BoardModule::find_wire(const std::string& name) const {
  for (const sc_core::sc_signal<bool>& wire : wires_) {
    if (name == wire.basename()) return &wire;
  }
  return nullptr;
}

void BoardModule::trace_pins(sc_core::sc_trace_file* file) const {
  for (const auto& add_to : tracers_) add_to(file);
}

void BoardModule::receive_from(Bt656Outputs& port, Level level, PixelRole role,
                               std::function<LatchEdges()> edges) {
  auto receiver = std::make_unique<Bt656ReceiverModule>("receiver");
  auto& wires = add_wires<Bt656Wires>("video_wires");
  wires.connect(port, receiver->in, level);
  if (checks(level)) {
    auto& checker = add_checker<PixelPortCheckerModule>("video_checker", role);
    checker.attach(wires.pins);
    checker.follow(std::move(edges));
  }
  receiver_ = std::move(receiver);
}

void BoardModule::receive_from(DphyOutputs& port, Level level, int lanes,
                               const std::string& letter) {
  Csi2ReceiverOptions options;
  options.lanes = lanes;
  auto receiver = std::make_unique<Csi2ReceiverModule>("receiver", options);
  auto& wires = add_wires<Csi2Wires>("video_wires", lanes, letter);
  wires.connect(port, receiver->in, level);
  if (checks(level)) {
    add_checker<DphyCheckerModule>("video_checker", DphyCheckerOptions{lanes}).attach(wires.pins);
  }
  receiver_ = std::move(receiver);
}

sc_core::sc_signal<bool>& BoardModule::add_wire(const std::string& name, bool initial) {
  add_trace(wires_.emplace_back(name.c_str(), initial), name);
  return wires_.back();
}

sc_core::sc_signal<double>& BoardModule::add_voltage(const std::string& name) {
  add_trace(voltages_.emplace_back(name.c_str()), name);
  return voltages_.back();
}

I2cBusModule& BoardModule::add_bus(const std::string& clock_name, const std::string& data_name) {
  I2cBusModule& bus = buses_.emplace_back((clock_name + "_bus").c_str());
  add_trace(bus.SCLK, clock_name);
  add_trace(bus.SDATA, data_name);
  return bus;
}

}  // namespace advsim
