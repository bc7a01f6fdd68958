#include "advsim/testbenches/receivers/csi2/wires_module.hpp"

#include <stdexcept>

namespace advsim {

void Csi2Wires::connect(DphyOutputs& from, DphyInputs& to, Level level) {
  if (from.pins.D.size() != pins.D.size() || to.pins.D.size() != pins.D.size()) {
    throw std::invalid_argument("the two ends of a CSI-2 link and its wires differ in lane count");
  }
  level_ = level;
  if (level == Level::tlm) {
    from.tlm.bind(to.tlm);
    return;
  }

  const bool by_word = level == Level::word;
  if (by_word) {
    bits_ = word.bits();
  } else {
    for (Wire<bool>* wire : pins.bits()) bits_.push_back(wire);
  }
  const auto drivers = by_word ? from.word.bits() : from.pins.bits();
  const auto readers = by_word ? to.word.bits() : to.pins.bits();
  for (std::size_t i = 0; i < bits_.size(); ++i) join(*bits_[i], *drivers[i], *readers[i]);
  if (by_word) join(word.CLK_Swap, from.word.CLK_Swap, to.word.CLK_Swap);
  for (std::size_t lane = 0; by_word && lane < word.D.size(); ++lane) {
    join(word.D[lane].RxDataHS, from.word.D[lane].RxDataHS, to.word.D[lane].RxDataHS);
  }
}

void Csi2Wires::trace(sc_core::sc_trace_file* file) const {
  for (const Wire<bool>* wire : bits_) wire->trace_as(file, wire->basename());
  if (level_ != Level::word) return;
  for (const auto& lane : word.D) lane.RxDataHS.trace_as(file, lane.RxDataHS.basename());
}

}  // namespace advsim
