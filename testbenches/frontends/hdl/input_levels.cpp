#include "advsim/testbenches/frontends/hdl/input_levels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "advsim/testbenches/frontends/hdl/findings.hpp"

namespace advsim::dpi {

std::string_view input_name(int bit) {
  // clang-format off
  constexpr std::array<std::string_view, 32> names{
      "RESET", "PWRDWN", "ALSB", "SCLK", "SDATA", "GND", "TEST", "CD_SENSE",
      "RX_5V", "DDC_SCL", "DDC_SDA", "CEC", "SPI_CS", "SPI_SCLK", "SPI_MOSI", "LLC",
      "P0", "P1", "P2", "P3", "P4", "P5", "P6", "P7",
      "RXCP", "RX0P", "RX1P", "RX2P", "RXCN", "RX0N", "RX1N", "RX2N"};
  // clang-format on
  return names.at(bit);
}

std::uint64_t InputLevels::resolve(Time now, LogicWord pins) {
  // No board can leave these two without pull-ups. Other pins float whenever their port is unused.
  constexpr auto must_be_driven = static_cast<std::uint32_t>(in::SCLK.mask() | in::SDATA.mask());
  const std::uint32_t x = pins.aval & pins.bval;
  floating_ = ~pins.aval & pins.bval;
  levels_ = (pins.aval & ~pins.bval) | (levels_ & x) | (in::idle & floating_);

  const std::uint32_t unknown = x | (floating_ & must_be_driven);
  if (unknown != unknown_) {
    for (int bit = 0; bit < 32; ++bit) {
      if (Bits{bit}.any(unknown & ~unknown_)) report_at_[bit] = now + patience;
    }
    unknown_ = unknown;
    plan();
  }
  return levels_;
}

void InputLevels::advance_to(Time now, Outbox<Finding>& findings) {
  if (now < due_) return;
  for (int bit = 0; bit < 32; ++bit) {
    const Bits pin{bit};
    if (!pin.any(unknown_) || report_at_[bit] > now) continue;
    report_at_[bit] = never;
    const std::string name(input_name(bit));
    const bool floats = pin.any(floating_);
    findings.push(rules::dpi_pin_unknown(
        now,
        fmt::format("{} has been {} for {}, and reads as {}", name, floats ? 'Z' : 'X',
                    format_time(patience), pin.of(levels_)),
        floats ? "give the wire a pull-up, or declare it tri1" : "drive it from one place", name));
  }
  plan();
}

void InputLevels::plan() {
  due_ = never;
  for (int bit = 0; bit < 32; ++bit) {
    if (Bits{bit}.any(unknown_)) due_ = std::min(due_, report_at_[bit]);
  }
}

}  // namespace advsim::dpi
