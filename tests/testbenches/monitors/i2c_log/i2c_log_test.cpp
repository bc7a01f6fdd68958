#include "advsim/testbenches/monitors/i2c_log/i2c_log.hpp"

#include <catch2/catch.hpp>

using namespace advsim;
using Catch::Contains;
using Catch::EndsWith;

TEST_CASE("an I2C log line has the time, the transfer and its outcome") {
  CHECK(to_string({nanoseconds(10'100'900), 0x21, {0x10}, {0x05, 0x43}}) ==
        "   10.100900 ms  w1@0x21 0x10 r2 -> 0x05 0x43  ACK");
  CHECK_THAT(to_string({0, 0x21, {}, {7}}), Contains("ms  r1@0x21 -> 0x07 "));
  CHECK_THAT(to_string({0, 0x21, {0x0F, 0x80}, {}, I2cRefusal::data}),
             Contains("w2@0x21 0x0f 0x80 ") && EndsWith("NACK of byte 2"));
  CHECK_THAT(to_string({0, 0x2B, {}, {}, I2cRefusal::write_address}),
             Contains("w0@0x2b ") && EndsWith("NACK of the address"));
  CHECK_THAT(to_string({0, 0x21, {1}, {}, I2cRefusal::read_address}),
             EndsWith("NACK of the read address"));
  CHECK_THAT(to_string({0, 0x21, {}, {}, I2cRefusal::bus_stuck}), EndsWith("bus stuck"));
}

TEST_CASE("the I2C log follows pages, map addresses and resets") {
  I2cLog log(Part::adv7282a_m, true);
  const auto write = [&](std::uint8_t device, I2cBytes bytes) {
    return log.line({0, device, std::move(bytes), {}});
  };
  CHECK_THAT(write(0x21, {0x00, 0x01}), EndsWith("ACK  user 0x00 Input control: INSEL=0x01"));
  CHECK_THAT(write(0x44, {0x00, 0x00}), EndsWith("ACK"));
  write(0x21, {0xFE, 0x88});
  CHECK_THAT(write(0x44, {0x00, 0x00}), Contains("CSI 0x00") && Contains("CSITX_PWRDN=0"));

  write(0x21, {0x0E, 0x40});
  CHECK_THAT(write(0x21, {0x80, 0x80}), Contains("user 2 0x80") && Contains("ACE_ENABLE=1"));
  CHECK_THAT(write(0x21, {0x0E, 0x00}), Contains("user 0x0e") && Contains("SUB_USR_EN="));

  log.line({0, 0x21, {0xFE, 0x00}, {}, I2cRefusal::data});
  CHECK_THAT(write(0x44, {0x00, 0x00}), Contains("CSI 0x00"));
  CHECK_THAT(log.line({0, 0x21, {0x0F, 0x80}, {}, I2cRefusal::data}), Contains("RESET=1"));
  CHECK_THAT(write(0x44, {0x00, 0x00}), EndsWith("ACK"));
}

TEST_CASE("the I2C log follows auto-increment from one transfer to the next") {
  I2cLog log(Part::adv7281, false);
  CHECK_THAT(log.line({0, 0x20, {}, {0x05}}), EndsWith("ACK"));
  CHECK_THAT(log.line({0, 0x20, {0x10}, {}}), EndsWith("ACK  user 0x10 Status 1"));
  CHECK_THAT(log.line({0, 0x20, {}, {0x05, 0x42}}),
             Contains("IN_LOCK=1; user 0x11 Identification: IDENT=0x42"));
}

TEST_CASE("the I2C log follows an ADV7480's map addresses, auto-increment and reset") {
  I2cLog log(Part::adv7480);
  const I2cRecord revision{0, 0x70, {0xDF}, {0x21, 0x21}};
  CHECK_THAT(log.line(revision), Contains("IO 0xdf Revision") && !Contains("IO 0xe0"));
  log.line({0, 0x70, {0xF2, 0x01, 0x4C, 0x44, 0x68, 0x6C}, {}});
  CHECK_THAT(log.line(revision), Contains("IO 0xe0 Revision"));

  const I2cRecord hot_plug{0, 0x34, {0xF8, 0x01}, {}};
  CHECK_THAT(log.line(hot_plug), EndsWith("HDMI 0xf8 Manual hot plug: HPA_MAN_VALUE_PORT_A=1"));
  CHECK_THAT(log.line({0, 0x36, {0x20, 1, 2, 3}, {}}), EndsWith("ACK  EDID 0x20 EDID_RAM"));
  CHECK_THAT(log.line({0, 0x70, {0xFF, 0xFF}, {}}), EndsWith("MAIN_RESET=1"));
  CHECK_THAT(log.line(hot_plug), EndsWith("ACK"));
}
