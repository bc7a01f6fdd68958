#include "advsim/testbenches/receivers/bt656/wires_module.hpp"

namespace advsim {

namespace {

template <class Wires, class Outputs, class Inputs>
void join_control(Wires& wires, Outputs& from, Inputs& to) {
  join(wires.LLC, from.LLC, to.LLC);
  join(wires.P_OE, from.P_OE, to.P_OE);
  join(wires.LLC_OE, from.LLC_OE, to.LLC_OE);
}

template <class Wires>
void trace_control(const Wires& wires, sc_core::sc_trace_file* file) {
  wires.LLC.trace_as(file, "LLC");
  wires.P_OE.trace_as(file, "P_OE");
  wires.LLC_OE.trace_as(file, "LLC_OE");
}

}  // namespace

void Bt656Wires::connect(Bt656Outputs& from, Bt656Inputs& to, Level level) {
  level_ = level;
  if (level == Level::tlm) {
    from.tlm.bind(to.tlm);
  } else if (level == Level::word) {
    join_control(word, from.word, to.word);
    join(word.P, from.word.P, to.word.P);
  } else {
    join_control(pins, from.pins, to.pins);
    for (std::size_t i = 0; i < pins.P.size(); ++i) join(pins.P[i], from.pins.P[i], to.pins.P[i]);
  }
}

void Bt656Wires::trace(sc_core::sc_trace_file* file) const {
  if (level_ == Level::word) {
    trace_control(word, file);
    word.P.trace_as(file, "P");
  } else if (level_ == Level::pins) {
    trace_control(pins, file);
    for (const Wire<bool>& wire : pins.P) wire.trace_as(file, wire.basename());
  }
}

}  // namespace advsim
