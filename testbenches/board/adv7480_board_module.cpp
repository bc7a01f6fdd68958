#include "advsim/testbenches/board/adv7480_board_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/view.hpp"
#include "advsim/stimuli/hdmi/mhl/cable_module.hpp"
#include "advsim/stimuli/hdmi/tmds/wires_module.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "advsim/testbenches/receivers/i2s/wires_module.hpp"

namespace advsim {

Adv7480BoardModule::Adv7480BoardModule(const sc_core::sc_module_name& name,
                                       Adv7480Module* their_chip, Adv7480Setup& setup,
                                       const BoardLevels& levels, BoardParts parts)
    : BoardModule(name, setup.scripts, levels),
      own_chip_(their_chip == nullptr ? std::make_unique<Adv7480Module>("chip", setup.chip)
                                      : nullptr),
      chip(own_chip_ ? *own_chip_ : *their_chip),
      audio_receiver("audio_receiver", setup.i2s) {
  if (parts.host) wire_host(chip, levels.i2c);
  if (own_chip_) {
    for (int number = 1; number <= 3; ++number)
      chip.INTRQ(number)(add_wire(fmt::format("INTRQ{}", number), true));
    for (const Fault& fault : setup.faults) chip.inject(fault);
  }
  if (own_chip_ || setup.hdmi) chip.HPD(hot_plug_);
  if (setup.hdmi) wire_source(source.emplace("source", std::move(*setup.hdmi)), levels);
  if (setup.mhl) wire_source(mhl_source.emplace("mhl_source", std::move(*setup.mhl)), levels);
  if (setup.pixels) {
    Bt656Outputs& pixels = pixel_source.emplace("pixel_source", std::move(*setup.pixels)).out;
    add_wires<Bt656Wires>("pixel_wires").connect(pixels, chip.pixel_in, levels.input);
  }
  if (setup.scripts.spi) wire_spi(levels.i2c);
  if (own_chip_ || setup.cec_peer) cec_line_.attach(chip);
  add_trace(cec_line_.CEC, "CEC");
  if (setup.cec_peer) cec_line_.attach(cec_peer.emplace("cec_peer", std::move(*setup.cec_peer)));
  if (parts.receiver) wire_receivers(setup.watch_pixel_port, levels);
}

const ChipView& Adv7480BoardModule::view() const { return chip.view(); }

SourceStatus Adv7480BoardModule::sources() const {
  return adv7480_sources(source ? &source->source() : nullptr,
                         mhl_source ? &mhl_source->source() : nullptr, pixel_source.has_value(),
                         cec_peer.has_value());
}

void Adv7480BoardModule::take_cec_log(CecLog& log) {
  if (cec_peer) log = {cec_peer->received(), cec_peer->results()};
}

void Adv7480BoardModule::wire_receivers(bool on_pixel_port, const BoardLevels& levels) {
  if (on_pixel_port) {
    receive_from(chip.pixel_out, levels.video, PixelRole::adv7480_output,
                 [control = &chip.view().control()] {
                   return latch_edges(control->registers(), PixelRole::adv7480_output);
                 });
  } else {
    receive_from(chip.mipi, levels.video, 4, "A");
  }
  auto& audio = add_wires<I2sWires>("audio_wires");
  audio.connect(chip.i2s, audio_receiver.in, levels.audio, levels.audio == Level::pins);
  if (checks(levels.audio)) add_checker<I2sCheckerModule>("audio_checker").attach(audio.signals);
}

void Adv7480BoardModule::wire_source(HdmiSourceModule& hdmi, const BoardLevels& levels) {
  join(add_wire("RX_5V"), hdmi.five_volts, chip.RX_5V);
  hdmi.hot_plug(hot_plug_);
  add_wires<TmdsWires>("tmds_wires").connect(hdmi.tmds, chip.tmds, levels.input);
  if (levels.i2c == Level::tlm) return hdmi.targets(chip.ddc);
  I2cBusModule& ddc = add_bus("DDC_SCL", "DDC_SDA");
  ddc.attach_master(hdmi);
  chip.DDC_SCL(ddc.SCLK);
  chip.DDC_SDA(ddc.SDATA);
  chip.DDC_SDA_PULL(ddc.new_sdata_pull());
}

void Adv7480BoardModule::wire_source(MhlSourceModule& mhl, const BoardLevels& levels) {
  add_wires<MhlCable>("mhl_cable").connect(mhl.tx, chip.mhl, levels.input);
  join(add_wire("TERMINATED"), chip.TERMINATED, mhl.rx_sense);
  if (!source) join(add_wire("VBUS_EN"), chip.VBUS_EN, chip.RX_5V);
}

void Adv7480BoardModule::wire_spi(Level level) {
  if (level == Level::tlm) return host.spi_target(chip.spi);
  join(add_wire("SPI_CS", true), host.SPI_CS, chip.SPI_CS);
  join(add_wire("SPI_SCLK"), host.SPI_SCLK, chip.SPI_SCLK);
  join(add_wire("SPI_MOSI"), host.SPI_MOSI, chip.SPI_MOSI);
  join(add_wire("SPI_MISO", true), chip.SPI_MISO, host.SPI_MISO);
  if (!checks(Level::pins)) return;
  auto& checker = add_checker<SpiCheckerModule>("spi_checker");
  checker.keep_margins_only();
  checker.SPI_CS(chip.SPI_CS);
  checker.SPI_SCLK(chip.SPI_SCLK);
  checker.SPI_MOSI(chip.SPI_MOSI);
  checker.SPI_MISO(host.SPI_MISO);
}

}  // namespace advsim
