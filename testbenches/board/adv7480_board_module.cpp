#include "testbenches/board/adv7480_board_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "stimuli/tmds/wires_module.hpp"
#include "testbenches/i2s/wires_module.hpp"

namespace advsim {

Adv7480BoardModule::Adv7480BoardModule(const sc_core::sc_module_name& name, Adv7480Setup setup,
                                       const BoardLevels& levels)
    : BoardModule(name, std::move(setup.scripts)),
      chip("chip", setup.chip),
      audio_receiver("audio_receiver", setup.i2s) {
  wire_host(chip, levels.i2c);
  for (int number = 1; number <= 3; ++number)
    chip.INTRQ(number)(add_wire(fmt::format("INTRQ{}", number), true));
  chip.HPD(hot_plug_);
  if (setup.hdmi) wire_source(source.emplace("source", std::move(*setup.hdmi)), levels);
  receive_from(chip.mipi, levels.video, 4, "A");
  add_wires<I2sWires>("audio_wires")
      .connect(chip.i2s, audio_receiver.in, levels.audio, levels.audio == Level::pins);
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

}  // namespace advsim
