#include "advsim/stimuli/hdmi/tmds/wires_module.hpp"

#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim {

void TmdsWires::connect(TmdsOutputs& from, TmdsInputs& to, Level level) {
  level_ = level;
  if (level == Level::tlm) {
    from.tlm.bind(to.tlm);
  } else if (level == Level::word) {
    bits_ = {&word.RXC};
    join(word.RXC, from.word.RXC, to.word.RXC);
    join(word.word, from.word.word, to.word.word);
  } else {
    bits_ = pins.bits();
    for (std::size_t i = 0; i < bits_.size(); ++i) {
      join(*bits_[i], *from.pins.bits()[i], *to.pins.bits()[i]);
    }
  }
}

void TmdsWires::trace(sc_core::sc_trace_file* file) const {
  for (const Wire<bool>* wire : bits_) sc_core::sc_trace(file, wire->read(), wire->basename());
  if (level_ != Level::word) return;
  word.word.trace_as(file, word.word.basename(), 3 * hdmi::character_bits);
}

}  // namespace advsim
