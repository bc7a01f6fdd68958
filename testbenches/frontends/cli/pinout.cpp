#include "advsim/testbenches/frontends/cli/pinout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/common/parts/rails.hpp"

namespace advsim {

namespace {

using Kind = PartPin::Kind;

constexpr const char* module_text =
    R"(// The {NAME}, for docs/systemverilog.md. scripts/docs.sh makes this file from the part table.
module {module} #(
    parameter string OPTIONS = ""  // as for `advsim run`, such as "{source} pattern:bars"
) (
{ports}
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off UNUSEDSIGNAL */
  advsim_pkg::outputs_t out;
  /* verilator lint_on UNUSEDSIGNAL */
  advsim_pkg::inputs_t in;
{inputs}
  advsim_model #(.KIND("{name}"), .OPTIONS(OPTIONS)) model (.in, .crystal({crystal}), .out);

  always @(model.started,
           {analog}) begin
{sensing}  end

  assign SDATA = out.SDATA_PULL ? 1'b0 : 1'bz;
{outputs}endmodule
)";

constexpr const char* adv728x_inputs =
    R"(  assign in = '{RESET: RESET, PWRDWN: PWRDWN, ALSB: ALSB, SCLK: SCLK, SDATA: SDATA,
                GND: DGND | EPAD, default: '0};
)";

constexpr const char* adv7480_inputs =
    R"(  // The model is not woken by the pixel port's own output.
  assign in = '{RESET: RESET, PWRDWN: 1'b1, ALSB: ALSB, SCLK: SCLK, SDATA: SDATA, GND: GND,
                TEST: TEST, CD_SENSE: CD_SENSE, RX_5V: RX_5V, DDC_SCL: DDC_SCL, DDC_SDA: DDC_SDA,
                CEC: CEC, SPI_CS: SPI_CS, SPI_SCLK: SPI_SCLK, SPI_MOSI: SPI_MOSI,
                LLC: out.LLC_OE ? 1'b0 : LLC, P: out.P_OE ? 8'h00 : P,
                RXP: {RX2P, RX1P, RX0P, RXCP}, RXN: {RX2N, RX1N, RX0N, RXCN}};
)";

bool starts_with(std::string_view text, std::string_view start) {
  return text.rfind(start, 0) == 0;
}

std::string port_of(const PartPin& pin) {
  // In the order of Kind.
  constexpr std::array types{"input  wire", "input  tri1", "input  tri0",     "output wire",
                             "output wire", "inout  wire", "input  var real", "input  var real"};
  const std::string range = pin.width == 1 ? "" : fmt::format("[{}:0] ", pin.width - 1);
  return fmt::format("    {} {}{}", types.at(static_cast<std::size_t>(pin.kind)), range, pin.name);
}

/// As advsim_pkg numbers it: AIN2 is Ain + 2, and DVDD is Dvdd.
std::string number_of(const PartPin& pin) {
  std::string name = pin.name;
  std::transform(name.begin() + 1, name.end(), name.begin() + 1,
                 [](unsigned char letter) { return std::tolower(letter); });
  return pin.kind == Kind::supply ? name : name.insert(name.size() - 1, " + ");
}

/// What an output is assigned. Empty for an input, and for SDATA.
std::string driver_of(const PartPin& pin) {
  const std::string& name = pin.name;
  const auto gated = [&pin](const std::string& enable, const std::string& level) {
    return fmt::format("out.{} ? out.{} : {}'bz", enable, level, pin.width);
  };
  if (pin.kind == Kind::interrupt) {
    const int index = name == "INTRQ" ? 0 : name.back() - '1';
    return gated(fmt::format("INTRQ_OE[{}]", index), fmt::format("INTRQ[{}]", index));
  }
  if ((pin.kind != Kind::output && pin.kind != Kind::inout) || name == "SDATA") return {};
  if (name == "DDC_SDA" || name == "CEC") return fmt::format("out.{}_PULL ? 1'b0 : 1'bz", name);
  if (name == "LLC" || name == "P" || name == "SPI_MISO") return gated(name + "_OE", name);
  if (starts_with(name, "GPO")) return gated("GPO_OE", fmt::format("GPO[{}]", name.back()));
  if (starts_with(name, "I2S_")) return gated("I2S_OE", name);
  if (starts_with(name, "CLK")) return fmt::format("out.CLK{}", name.back());
  if (starts_with(name, "D")) return fmt::format("out.D{}[{}]", name.back(), name[name.size() - 2]);
  if (starts_with(name, "XTAL") || starts_with(name, "VREF")) return "1'bz";  // Not modelled.
  return "out." + name;
}

}  // namespace

std::string systemverilog_module(Part part) {
  const std::string name(name_of(part));
  std::string module = name;
  std::replace(module.begin(), module.end(), '-', '_');
  std::string capitals = name;
  std::transform(name.begin(), name.end(), capitals.begin(),
                 [](unsigned char letter) { return std::toupper(letter); });

  std::vector<std::string> ports;
  std::vector<std::string> analog;
  std::string sensing;
  std::string outputs;
  for (const PartPin& pin : pins_of(part)) {
    ports.push_back(port_of(pin));
    if (pin.kind == Kind::voltage || pin.kind == Kind::supply) {
      analog.push_back(pin.name);
      sensing +=
          fmt::format("    model.sense_volts(advsim_pkg::{}, {});\n", number_of(pin), pin.name);
    }
    if (const std::string driver = driver_of(pin); !driver.empty())
      outputs += fmt::format("  assign {} = {};\n", pin.name, driver);
  }
  const bool decoder = is_adv728x(part);
  return fmt::format(
      module_text, fmt::arg("NAME", capitals), fmt::arg("module", module), fmt::arg("name", name),
      fmt::arg("source", decoder ? "--ain1" : "--hdmi"), fmt::arg("ports", fmt::join(ports, ",\n")),
      fmt::arg("inputs", decoder ? adv728x_inputs : adv7480_inputs),
      fmt::arg("crystal", crystal_input(part)), fmt::arg("analog", fmt::join(analog, ", ")),
      fmt::arg("sensing", sensing), fmt::arg("outputs", outputs));
}

}  // namespace advsim
