#include "advsim/models/common/chip_pins_module.hpp"

namespace advsim {

namespace {

/// Binds the same members of two groups.
template <class Group, class... Members>
void bind_members(Group& inner, Group& outer, Members... members) {
  ((inner.*members).bind(outer.*members), ...);
}

template <class Group>
void bind_bits(Group& inner, Group& outer) {
  const auto from = inner.bits();
  const auto to = outer.bits();
  for (std::size_t i = 0; i < from.size(); ++i) from[i]->bind(*to[i]);
}

template <class Port>
void bind_pixel_port(Port& inner, Port& outer) {
  using Word = decltype(Port::word);
  using Pins = decltype(Port::pins);
  bind_members(inner.word, outer.word, &Word::LLC, &Word::P, &Word::P_OE, &Word::LLC_OE);
  bind_members(inner.pins, outer.pins, &Pins::LLC, &Pins::P_OE, &Pins::LLC_OE);
  for (std::size_t bit = 0; bit < inner.pins.P.size(); ++bit)
    inner.pins.P[bit].bind(outer.pins.P[bit]);
}

/// The same pins are outputs too, and those have the plain names.
struct NamedPixelInputs : Bt656Inputs {
  explicit NamedPixelInputs(In<Bt656Line>& inner)
      : Bt656Inputs{{"bt656_tlm_IN", passing_to(inner)},
                    Bt656Word<InPin>("_IN"),
                    Bt656Pins<InPin>("_IN")} {}
};

}  // namespace

Bt656Outputs& ChipPins::of(Bt656Outputs& inner) {
  return own<Bt656Outputs>(&inner, [&inner](Bt656Outputs& outer) {
    inner.tlm.bind(outer.tlm);
    bind_pixel_port(inner, outer);
  });
}

Bt656Inputs& ChipPins::of(Bt656Inputs& inner) {
  return own<NamedPixelInputs>(
      &inner, [&inner](Bt656Inputs& outer) { bind_pixel_port(inner, outer); }, inner.tlm);
}

DphyOutputs& ChipPins::of(DphyTransmitterModule& inner, const std::string& letter) {
  DphyOutputs& ports = inner.out;
  const auto bind = [&](DphyOutputs& outer) {
    inner.send_through(outer.tlm);
    bind_bits(ports.pins, outer.pins);
    bind_bits(ports.word, outer.word);
    ports.word.CLK_Swap.bind(outer.word.CLK_Swap);
    for (std::size_t lane = 0; lane < ports.word.D.size(); ++lane)
      ports.word.D[lane].RxDataHS.bind(outer.word.D[lane].RxDataHS);
  };
  return own<DphyOutputs>(&ports, bind, static_cast<int>(ports.pins.D.size()), letter);
}

TmdsInputs& ChipPins::of(TmdsInputs& inner) {
  const auto bind = [&inner](TmdsInputs& outer) {
    bind_members(inner.word, outer.word, &TmdsWord<InPin>::RXC, &TmdsWord<InPin>::word);
    bind_bits(inner.pins, outer.pins);
  };
  return own<TmdsInputs>(&inner, bind, passing_to(inner.tlm));
}

MhlInputs& ChipPins::of(MhlInputs& inner) {
  const auto bind = [&inner](MhlInputs& outer) {
    using Word = MhlWordPins<InPin>;
    using Pair = MhlPairPins<InPin>;
    bind_members(inner, outer, &MhlInputs::CD_SENSE, &MhlInputs::CBUS, &MhlInputs::CBUS_PULL,
                 &MhlInputs::CBUS_1K);
    bind_members(inner.word, outer.word, &Word::clock, &Word::strobe, &Word::character);
    bind_members(inner.pins, outer.pins, &Pair::RX0_CM, &Pair::RX0P, &Pair::RX0N);
  };
  return own<MhlInputs>(&inner, bind, passing_to(inner.tlm), "MHL_");
}

I2sOutputs& ChipPins::of(I2sOutputs& inner) {
  return own<I2sOutputs>(&inner, [&inner](I2sOutputs& outer) {
    using Pins = I2sPins<OutPin>;
    inner.tlm.bind(outer.tlm);
    for (const auto group : {&I2sOutputs::word, &I2sOutputs::pins}) {
      bind_members(inner.*group, outer.*group, &Pins::I2S_SCLK, &Pins::I2S_LRCLK, &Pins::I2S_SDATA,
                   &Pins::I2S_MCLK, &Pins::I2S_OE);
    }
  });
}

}  // namespace advsim
