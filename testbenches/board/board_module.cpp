#include "testbenches/board/board_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "testbenches/bt656/receiver_module.hpp"
#include "testbenches/bt656/wires_module.hpp"
#include "testbenches/csi2/receiver_module.hpp"
#include "testbenches/csi2/wires_module.hpp"

namespace advsim {

namespace {

template <class T>
void trace_signal(sc_core::sc_trace_file* file, const sc_core::sc_signal<T>& signal) {
  sc_core::sc_trace(file, signal.read(), signal.basename());
}

}  // namespace

BoardModule::BoardModule(const sc_core::sc_module_name& name, BoardSetup setup,
                         const BoardLevels& levels)
    : sc_module(name),
      chip("chip", setup.part, setup.chip),
      host("host", std::move(setup.scripts)) {
  wire_control(part_info(setup.part), levels.i2c);
  for (BoardInput& input : setup.inputs) wire_input(std::move(input), levels.analog);
  wire_receiver(part_info(setup.part), levels.video);
}

BoardModule::~BoardModule() = default;

void BoardModule::wire_control(const PartInfo& part, Level level) {
  join(RESET, host.RESET, chip.RESET);
  join(PWRDWN, host.PWRDWN, chip.PWRDWN);
  join(ALSB, host.ALSB, chip.ALSB);
  chip.INTRQ(INTRQ);
  if (part.has_diag) {
    join(voltages_.emplace_back("DIAG1"), host.DIAG1, chip.DIAG(1));
    join(voltages_.emplace_back("DIAG2"), host.DIAG2, chip.DIAG(2));
  }
  for (int number = 0; part.has_gpo && number < 3; ++number) {
    chip.GPO(number)(gpos_.emplace_back(fmt::format("GPO{}", number).c_str()));
  }
  if (level == Level::tlm) {
    host.targets(chip.i2c);
    return;
  }
  bus_ = std::make_unique<I2cBusModule>("bus");
  bus_->attach_master(host);
  bus_->attach_slave(chip);
}

void BoardModule::wire_input(BoardInput input, Level level) {
  const Clock rate = input.source.clock();
  AnalogSourceModule& source = sources_.emplace_back(fmt::format("source{}", input.pins[0]).c_str(),
                                                     std::move(input.source));
  for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
    AnalogPort& port = chip.AIN(input.pins[channel]);
    if (level == Level::tlm) {
      source.runs[channel](port.samples);
    } else {
      port.set_sample_rate(rate);
      join(voltages_.emplace_back(fmt::format("AIN{}", input.pins[channel]).c_str()),
           source.volts[channel], port.volts);
    }
  }
}

void BoardModule::wire_receiver(const PartInfo& part, Level level) {
  if (part.has_csi2) {
    auto receiver = std::make_unique<Csi2ReceiverModule>("receiver");
    csi2_ = std::make_unique<Csi2Wires>("wires");
    csi2_->connect(chip.mipi(), receiver->in, level);
    receiver_ = std::move(receiver);
  } else {
    auto receiver = std::make_unique<Bt656ReceiverModule>("receiver");
    bt656_ = std::make_unique<Bt656Wires>("wires");
    bt656_->connect(chip.pixel_port(), receiver->in, level);
    receiver_ = std::move(receiver);
  }
}

void BoardModule::trace_pins(sc_core::sc_trace_file* file) const {
  if (bus_) {
    trace_signal(file, bus_->SCLK);
    trace_signal(file, bus_->SDATA);
  }
  for (const auto* signal : {&RESET, &PWRDWN, &ALSB, &INTRQ}) trace_signal(file, *signal);
  for (const auto& signal : gpos_) trace_signal(file, signal);
  csi2_ ? csi2_->trace(file) : bt656_->trace(file);
  for (const auto& signal : voltages_) trace_signal(file, signal);
}

}  // namespace advsim
