#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"

// The pixel port's groups of signals. `Pin` is OutPin, InPin or a signal.

namespace advsim {

/// `word` level: the byte changes as LLC falls, or as it rises if LLC is inverted.
template <template <class> class Pin>
struct Bt656Word {
  Bt656Word() : Bt656Word("") {}
  explicit Bt656Word(const std::string& suffix)
      : LLC(("word_LLC" + suffix).c_str()),
        P(("word_P" + suffix).c_str()),
        P_OE(("word_P_OE" + suffix).c_str()),
        LLC_OE(("word_LLC_OE" + suffix).c_str()) {}

  Pin<bool> LLC;
  Pin<std::uint32_t> P;  ///< Of the type that Verilator gives an 8-bit port.
  Pin<bool> P_OE;
  Pin<bool> LLC_OE;
};

/// `pins` level.
template <template <class> class Pin>
struct Bt656Pins {
  Bt656Pins() : Bt656Pins("") {}
  explicit Bt656Pins(const std::string& suffix)
      : LLC(named("LLC", suffix)),
        P{named("P0", suffix), named("P1", suffix), named("P2", suffix), named("P3", suffix),
          named("P4", suffix), named("P5", suffix), named("P6", suffix), named("P7", suffix)},
        P_OE(named("P_OE", suffix)),
        LLC_OE(named("LLC_OE", suffix)) {}

  Pin<bool> LLC;
  std::array<Pin<bool>, 8> P;
  Pin<bool> P_OE;    ///< Low while P7 to P0 are tri-stated.
  Pin<bool> LLC_OE;  ///< Low while LLC is tri-stated.

 private:
  static Pin<bool> named(const char* name, const std::string& suffix) {
    return Pin<bool>((name + suffix).c_str());
  }
};

/// A transmitter's side. Only the groups that have a bound port are driven.
struct Bt656Outputs {
  Out<Bt656Line> tlm{"bt656_tlm"};
  Bt656Word<OutPin> word;
  Bt656Pins<OutPin> pins;
};

/// A receiver's side. Bind one group. Unbound drive signals count as high.
struct Bt656Inputs {
  In<Bt656Line> tlm;
  Bt656Word<InPin> word{};
  Bt656Pins<InPin> pins{};

  template <class Visit>
  void for_each_pin(Visit&& visit) {
    for (auto* pin : {&word.LLC, &word.P_OE, &word.LLC_OE, &pins.LLC, &pins.P_OE, &pins.LLC_OE}) {
      visit(*pin);
    }
    visit(word.P);
    for (auto& pin : pins.P) visit(pin);
  }

  /// `tlm` if neither LLC is bound.
  Level level() const {
    if (pins.LLC.bound()) return Level::pins;
    return word.LLC.bound() ? Level::word : Level::tlm;
  }

  /// At `word` or `pins` level.
  Bt656Bus read() const {
    if (!pins.LLC.bound()) return read(word, word.P.read());
    std::uint32_t data = 0;
    for (int bit = 0; bit < 8; ++bit) data |= (pins.P[bit].read() ? 1U : 0U) << bit;
    return read(pins, data);
  }

 private:
  template <class Group>
  static Bt656Bus read(const Group& group, std::uint32_t data) {
    const auto driven = [](const InPin<bool>& enable) { return !enable.bound() || enable.read(); };
    return {group.LLC.read(), static_cast<std::uint8_t>(data), driven(group.P_OE),
            driven(group.LLC_OE)};
  }
};

}  // namespace advsim
