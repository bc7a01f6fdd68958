#include "advsim/testbenches/monitors/checkers/checkers_module.hpp"

namespace advsim {

namespace {

bool high_unless_bound_low(const InPin<bool>& enable) { return !enable.bound() || enable.read(); }

}  // namespace

I2cCheckerModule::I2cCheckerModule(const sc_core::sc_module_name& name, const I2cEdgeTimes& edges)
    : CheckerModule(name), block_(edges) {
  watch(SCLK);
  watch(SDATA);
}

Time I2cCheckerModule::step(Time now) {
  return check(block_, now, I2cLines{SCLK.read(), SDATA.read()});
}

SpiCheckerModule::SpiCheckerModule(const sc_core::sc_module_name& name, std::optional<SpiMode> mode)
    : CheckerModule(name), block_(mode) {
  for (auto* pin : {&SPI_CS, &SPI_SCLK, &SPI_MOSI, &SPI_MISO, &SPI_MISO_OE}) watch(*pin);
}

Time SpiCheckerModule::step(Time now) {
  const SpiLines master{SPI_CS.read(), SPI_SCLK.read(), SPI_MOSI.read()};
  return check(block_, now, SpiPins{master, SPI_MISO.read(), SPI_MISO_OE.read()});
}

ResetCheckerModule::ResetCheckerModule(const sc_core::sc_module_name& name,
                                       std::optional<std::uint8_t> address)
    : CheckerModule(name), block_(address) {
  for (auto* pin : {&RESET, &PWRDWN, &SCLK, &SDATA}) watch(*pin);
}

Time ResetCheckerModule::step(Time now) {
  return check(block_, now, ResetLevels{RESET.read(), PWRDWN.read(), {SCLK.read(), SDATA.read()}});
}

PixelPortCheckerModule::PixelPortCheckerModule(const sc_core::sc_module_name& name, PixelRole role,
                                               LatchEdges edges)
    : CheckerModule(name), block_(role, edges) {
  for (auto* pin : {&pins.LLC, &pins.P_OE, &pins.LLC_OE}) watch(*pin);
  for (InPin<bool>& pin : pins.P) watch(pin);
}

Time PixelPortCheckerModule::step(Time now) {
  if (edges_ && now >= ask_at_) {
    block_.set_edges(now, edges_());
    ask_at_ = now + microseconds(1);
  }
  unsigned data = 0;
  for (std::size_t bit = 0; bit < pins.P.size(); ++bit)
    data |= (pins.P[bit].read() ? 1U : 0U) << bit;
  return check(block_, now,
               Bt656Bus{pins.LLC.read(), static_cast<std::uint8_t>(data),
                        high_unless_bound_low(pins.P_OE), high_unless_bound_low(pins.LLC_OE)});
}

I2sCheckerModule::I2sCheckerModule(const sc_core::sc_module_name& name) : CheckerModule(name) {
  for (auto* pin :
       {&pins.I2S_SCLK, &pins.I2S_LRCLK, &pins.I2S_SDATA, &pins.I2S_MCLK, &pins.I2S_OE}) {
    watch(*pin);
  }
}

Time I2sCheckerModule::step(Time now) {
  const I2sBus bus{pins.I2S_SCLK.read(), pins.I2S_LRCLK.read(), pins.I2S_SDATA.read(),
                   high_unless_bound_low(pins.I2S_OE)};
  return check(block_, now, I2sLevels{bus, pins.I2S_MCLK.read()});
}

DphyCheckerModule::DphyCheckerModule(const sc_core::sc_module_name& name,
                                     const DphyCheckerOptions& options)
    : CheckerModule(name), pins(checked_lanes(options.lanes)), block_(options) {
  for (InPin<bool>* pin : pins.bits()) watch(*pin);
}

Time DphyCheckerModule::step(Time now) {
  const auto read = [](const DphyPinGroup<InPin>::Pair& pair) {
    return PinPair{pair.P.read(), pair.N.read(), pair.HS.read()};
  };
  DphyPins levels{read(pins.CLK)};
  PinPair* lane = levels.data.data();
  for (const auto& pair : pins.D) *lane++ = read(pair);
  return check(block_, now, levels);
}

}  // namespace advsim
