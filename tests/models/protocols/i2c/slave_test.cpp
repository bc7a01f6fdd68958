#include "advsim/models/protocols/i2c/slave.hpp"

#include <catch2/catch.hpp>

#include "tests/models/protocols/i2c/memory_target.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// Bit-bangs a slave without our master: S is a START, P a STOP, 0 and 1 are clock pulses.
struct Bench {
  MemoryTarget<> target{0x21};
  I2cSlave slave;
  Time now = 0;
  I2cLines drive;

  bool sdata() const { return drive.sdata && !slave.pulls_sdata(); }

  void set(bool sclk, bool data, Time lasting = microseconds(1)) {
    drive = {sclk, data};
    slave.sense(now, {sclk, sdata()}, target);
    const Time end = now + lasting;
    while (slave.next_event() <= end) {
      now = slave.next_event();
      slave.advance_to(now, target);
      slave.sense(now, {sclk, sdata()}, target);
    }
    now = end;
  }

  /// Returns the text with each bit as the wire had it.
  std::string play(std::string text) {
    for (char& symbol : text) {
      if (symbol == ' ') continue;
      const bool level = symbol == '1' || symbol == 'S';
      set(drive.sclk && symbol == 'S', level);
      set(true, level);
      if (symbol == 'S' || symbol == 'P') {
        set(true, !level);
      } else {
        symbol = sdata() ? '1' : '0';
      }
      if (symbol != 'P') set(false, drive.sdata);
    }
    return text;
  }
};

}  // namespace

TEST_CASE_METHOD(Bench, "the I2C slave reads after a repeated START until the master's NACK") {
  target.memory[0x10] = 0xA5;
  target.memory[0x11] = 0x42;
  CHECK(play("S 01000010 1 00010000 1 S 01000011 1 11111111 0 11111111 1 11111111 P") ==
        "S 01000010 0 00010000 0 S 01000011 0 10100101 0 01000010 1 11111111 P");
  CHECK(target.calls == Strings{"select 42", "write 10", "select 43", "read", "read", "stop"});
  CHECK(slave.findings.empty());
}

TEST_CASE_METHOD(Bench, "the I2C slave is deaf after a NACK until the next START") {
  CHECK(play("S 01000000 1 01000010 1 S 01000010 1 11101110 1 00000001 1 P") ==
        "S 01000000 1 01000010 1 S 01000010 0 11101110 1 00000001 1 P");
  CHECK(target.calls == Strings{"select 40", "select 42", "write ee", "stop"});
  CHECK(slave.findings.empty());
}

TEST_CASE_METHOD(Bench, "the I2C slave acts at the ACK edge and answers a hold time later") {
  play("S 0100001");
  set(false, false);
  set(true, false);
  slave.sense(now, {false, false}, target);
  CHECK(target.times == std::vector<Time>{now});
  slave.advance_to(now + i2c_slave_hold - 1, target);
  CHECK_FALSE(slave.pulls_sdata());
  slave.advance_to(now + i2c_slave_hold, target);
  CHECK(slave.pulls_sdata());
}

TEST_CASE_METHOD(Bench, "a misplaced START or STOP sends the I2C slave idle") {
  target.memory[0] = 0xFF;
  const auto [wave, id, message] = GENERATE(table<std::string, std::string, std::string>({
      {"S 0100 P", "I2C-MISPLACED-STOP", "STOP after 4 of the 8 bits of an address"},
      {"S P", "I2C-MISPLACED-STOP", "STOP after 0 of the 8 bits of an address"},
      {"S 01000010 1 0000000 P", "I2C-MISPLACED-STOP",
       "STOP after 7 of the 8 bits of a written byte"},
      {"S 01000011 1 P", "I2C-MISPLACED-STOP", "STOP after 0 of the 8 bits of a byte being read"},
      {"S 01000010 1 0 S", "I2C-MISPLACED-START", "START after 1 of the 8 bits of a written byte"},
  }));
  play(wave);
  const auto findings = slave.findings.take_all();
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].id == id);
  CHECK_THAT(findings[0].message, Catch::StartsWith(message));
  CHECK(target.calls.back() == "stop");
  CHECK(play("01000010 1 P S 01000010 1 P") == "01000010 1 P S 01000010 0 P");
}

TEST_CASE_METHOD(Bench, "SDATA may move in the instant in which SCLK falls") {
  play("S 0");
  set(false, true);
  set(true, true);
  set(true, false, 0);
  set(false, false);
  CHECK(play("000010 1 P") == "000010 0 P");
  CHECK(slave.findings.empty());
}

TEST_CASE_METHOD(Bench, "a reset makes the I2C slave let go of SDATA") {
  CHECK(play("S 01000011 1 111") == "S 01000011 0 000");
  Bench copy = *this;
  slave.reset();
  CHECK(play("11111 1") == "11111 1");
  CHECK(copy.play("11111 1") == "00000 1");
}
