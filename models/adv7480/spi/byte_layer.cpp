#include "advsim/models/adv7480/spi/byte_layer.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/spi/findings.hpp"
#include "advsim/models/protocols/spi/framing.hpp"

namespace advsim {

SpiRegisters SpiRegisters::shown_to(const std::function<void(const SpiAccess&)>& show) const {
  return {[inner = write, show](Time now, std::uint8_t address, std::uint8_t byte) {
            inner(now, address, byte);
            show({now, false, address, byte});
          },
          [inner = read, show](Time now, std::uint8_t address) {
            const std::optional<std::uint8_t> byte = inner(now, address);
            if (byte) show({now, true, address, *byte});
            return byte;
          }};
}

}  // namespace advsim

namespace advsim::spi {

ByteLayer::Pads ByteLayer::pads_of(const Adv7480Settings& settings) {
  if (settings.in_reset) return Pads::in_reset;
  if (settings.registers[adv7480::io::PDN_SPI] != 0) return Pads::off;
  return settings.registers[adv7480::io::TRI_SPI] != 0 ? Pads::miso_off : Pads::on;
}

void ByteLayer::put(const Stamped<Adv7480Settings>& settings) {
  const Pads pads = pads_of(settings.value);
  if (std::exchange(last_put_, pads) != pads) pads_.set({settings.time, pads});
}

std::optional<std::uint8_t> ByteLayer::exchange(Time now, std::uint8_t byte,
                                                const SpiRegisters& registers,
                                                Outbox<Finding>& findings) {
  switch (state_) {
    case State::command: take_command(now, byte, findings); return std::nullopt;
    case State::ignored: return std::nullopt;
    case State::address:
      address_ = byte;
      state_ = State::data;
      break;
    case State::data:
      if (!reading_) registers.write(now, address_++, byte);
      break;
  }
  return reading_ ? registers.read(now, address_++) : std::nullopt;
}

void ByteLayer::take_command(Time now, std::uint8_t byte, Outbox<Finding>& findings) {
  state_ = State::ignored;
  reading_ = is_read(byte);
  const Pads pads = pads_.at(now);
  const char* const pads_on = "clear TRI_SPI and PDN_SPI, bits 4 and 0 of IO 0x0E, over I2C";
  if (pads == Pads::in_reset) {
    findings.push(rules::spi_port_off(now, "an SPI frame came during reset", {}, "reset"));
  } else if (pads == Pads::off) {
    findings.push(rules::spi_port_off(now, "the SPI pads are powered down", pads_on, "PDN_SPI"));
  } else if (!is_command(byte)) {
    findings.push(rules::spi_command(
        now, fmt::format("{:#04x} is no SPI command", byte),
        fmt::format("write with {:#04x} and read with {:#04x} in modes 0 and 2, and with {:#04x} "
                    "and {:#04x} in modes 1 and 3",
                    command(false, false), command(true, false), command(false, true),
                    command(true, true))));
  } else if (pads == Pads::miso_off && reading_) {
    findings.push(rules::spi_port_off(now, "SPI_MISO is high impedance", pads_on, "TRI_SPI"));
  } else {
    state_ = State::address;
  }
}

}  // namespace advsim::spi
