#include "advsim/models/common/parts/pins.hpp"

#include <algorithm>
#include <sstream>

#include "advsim/models/common/parts/rails.hpp"

namespace advsim {

namespace {

using PinKind = PartPin::Kind;

struct PinList : std::vector<PartPin> {
  /// `names` have spaces between them.
  void add(PinKind kind, const std::string& names, int width = 1) {
    std::istringstream words(names);
    for (std::string name; words >> name;) push_back({name, kind, width});
  }

  void add_i2c() {
    add(PinKind::pulled_down, "ALSB");
    add(PinKind::input, "SCLK");
    add(PinKind::inout, "SDATA");
  }

  void add_supplies(Part part) {
    for (const Rail rail : all_rails) {
      if (limits_of(part, rail)) add(PinKind::supply, std::string(to_string(rail)));
    }
  }
};

PinList adv728x_pins(const PartInfo& info) {
  PinList pins;
  for (int number = 1; number <= info.analog_inputs; ++number)
    pins.add(PinKind::voltage, "AIN" + std::to_string(number));
  if (info.has_diag) pins.add(PinKind::voltage, "DIAG1 DIAG2");
  pins.add(PinKind::pulled_up, "RESET PWRDWN");
  pins.add_i2c();
  pins.add(PinKind::interrupt, "INTRQ");
  if (info.has_gpo) pins.add(PinKind::output, "GPO0 GPO1 GPO2");
  pins.add(PinKind::output, info.has_csi2 ? "CLKP CLKN D0P D0N" : "LLC");
  if (!info.has_csi2) pins.add(PinKind::output, "P", 8);
  pins.add(PinKind::input, "XTALN");
  pins.add(PinKind::output, "XTALP VREFP VREFN");
  pins.add_supplies(info.part);
  pins.add(PinKind::pulled_down, "DGND EPAD");
  return pins;
}

PinList adv7480_pins(const PartInfo& info) {
  PinList pins;
  pins.add(PinKind::pulled_up, "RESET");
  pins.add_i2c();
  pins.add(PinKind::interrupt, "INTRQ1 INTRQ2 INTRQ3");
  pins.add(PinKind::input, "RXCP RXCN RX0P RX0N RX1P RX1N RX2P RX2N RX_5V");
  pins.add(PinKind::inout, "HPD");
  pins.add(PinKind::input, "DDC_SCL");
  pins.add(PinKind::inout, "DDC_SDA CEC");
  pins.add(PinKind::input, "CD_SENSE");
  pins.add(PinKind::output, "VBUS_EN");
  pins.add(PinKind::pulled_up, "SPI_CS");
  pins.add(PinKind::input, "SPI_SCLK SPI_MOSI");
  pins.add(PinKind::output, "SPI_MISO");
  pins.add(PinKind::inout, "LLC");
  pins.add(PinKind::inout, "P", 8);
  pins.add(PinKind::output, "CLKAP CLKAN DA0P DA0N DA1P DA1N DA2P DA2N DA3P DA3N");
  pins.add(PinKind::output, "I2S_SCLK I2S_LRCLK I2S_SDATA I2S_MCLK");
  pins.add(PinKind::input, "XTALP");
  pins.add(PinKind::output, "XTALN");
  pins.add_supplies(info.part);
  pins.add(PinKind::pulled_down, "GND TEST");
  return pins;
}

}  // namespace

std::vector<PartPin> pins_of(Part part) {
  return is_adv728x(part) ? adv728x_pins(part_info(part)) : adv7480_pins(part_info(part));
}

bool has_pin(Part part, std::string_view name) {
  // Firmware may ask at every turn of a loop.
  static const auto by_part = [] {
    std::vector<std::vector<PartPin>> all;
    all.reserve(part_table.size());
    for (const PartInfo& info : part_table) all.push_back(pins_of(info.part));
    return all;
  }();
  const std::vector<PartPin>& pins = by_part[static_cast<std::size_t>(part)];
  return std::any_of(pins.begin(), pins.end(),
                     [name](const PartPin& pin) { return pin.name == name; });
}

std::vector<std::string> interrupt_pins(Part part) {
  std::vector<std::string> names;
  for (const PartPin& pin : pins_of(part)) {
    if (pin.kind == PinKind::interrupt) names.push_back(pin.name);
  }
  return names;
}

}  // namespace advsim
