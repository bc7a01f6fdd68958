#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "tests/models/protocols/i2c/memory_target.hpp"
#include "tests/stimuli/host/script/spell.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;
using Catch::EndsWith;

namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

std::string pasted(const std::string& text) { return spell(parse_scripts(text, "s").at(0)); }

}  // namespace

TEST_CASE("an i2cset line is the same write however it was pasted") {
  for (const char* line : {
           "i2cset 1 0x21 0x0f 0x10",
           "i2cset -y 1 33 15 16 b",
           "I2CSET\t-Y\t1\t0X21\t017\t020",
           "sudo /usr/sbin/i2cset -f -y -a 10 0x21 0x0F 0x10 # wake",
           "busybox i2cset -fy $BUS 0x21 0xf 0x10 ; wake; up",
           "i2cset \u2013y\u00A0i2c-1 0x21 0x0f 0x10 >/dev/null 2>&1",
           "$ i2cset -y 1 0x21 0x0f 0x10\n$",
           "pi@raspberrypi:~ $ sudo i2cset -y 1 0x21 0x0f 0x10\npi@raspberrypi:~ $ ",
           "root@imx8:/tmp# i2cset -y 1 0x21 0x0f 0x10 # wake\nroot@imx8:/tmp#",
           "[root@cam ~]# i2cset -y 1 0x21 0x0f 0x10",
           "/ # i2cset -y 1 0x21 0x0f 0x10\n/ #",
           "bash-5.2$ i2ctransfer -y 1 w2@0x21 0x0f 0x10",
           "#!/bin/sh\n# i2cset -y 1 0x21 1 1\n42 0F 10 # i2cset -y 1 0x21 1 1",
           "w2@0x21 0x0f 0x10 # i2cset -y 1 0x21 1 1",
           "42 0F 10 ; i2cset -y 1 0x21 1 1",
       }) {
    INFO(line);
    CHECK(pasted(line) == "w21 0f10|");
  }
}

TEST_CASE("each mode of i2cset and i2cget makes its SMBus transfer") {
  for (const auto& [text, meaning] : Cases{
           {"i2cset -y 1 0x21 8", "w21 08|"},
           {"i2cset -y 1 0x21 8 c", "w21 08|"},
           {"i2cset -y 1 0x21 8 0x1234 w", "w21 083412|"},
           {"i2cset -y 1 0x21 8 1 2 3 i", "w21 08010203|"},
           {"i2cset -y 1 0x21 8 7 9 s", "w21 08020709|"},
           {"i2cset -y -r 1 0x21 8 7", "w21 0807|w21 08 r21 x1 =07/ff|"},
           {"i2cget -y 1 0x21", "r21 x1|"},
           {"i2cget -y 1 0x21 0x11\n0x43", "w21 11 r21 x1|"},
           {"i2cget -y 1 0x21 0x11 w\n0x0043\n0x42 0x01 0x02", "w21 11 r21 x2|w21 0102|"},
           {"i2cget -y 1 0x21 0x11 c", "w21 11|r21 x1|"},
           {"i2cget -y 1 0x21 0x11 i", "w21 11 r21 x32|"},
           {"i2cget -y 1 0x21 0x11 i 2\n0x43 0x00", "w21 11 r21 x2|"},
           {"i2cget -y 1 0x21 0x11 b expect 0x43", "w21 11 r21 x1 =43/ff|"},
           {"i2cget -y 1 0x21 0x10\n0x00\npoll 1 mask 1", "w21 10 r21 x1 =01/01 within 1000000us|"},
           {"i2cset 1 0x21 1 2; sleep 0.01 && i2cget 1 0x21;usleep 5",
            "w21 0102|10000us|r21 x1|5us|"},
       }) {
    CHECK(pasted(text) == meaning);
  }
}

TEST_CASE("commands after a semicolon run on an i2c-tools line") {
  for (const auto& [text, meaning] : Cases{
           {"w2@0x21 1 2; w2@0x44 3 4;w1@0x21 5 r1 ; why", "w21 0102|w44 0304|w21 05 r21 x1|"},
           {"i2cget -y 1 0x20 0x11; expect 0x99", "w20 11 r20 x1 =99/ff|"},
           {"w1@0x21 0 r1; poll 1 mask 1 timeout 2 ms", "w21 00 r21 x1 =01/01 within 2000us|"},
           {"i2cset 1 0x21 1 2; delay 5 ms; pin RESET=0; w1@0x21 3 # w1@0x21 4",
            "w21 0102|5000us|RESET=0|w21 03|"},
           {"w2@0x21 1 2; sleep 1 && sudo i2cset -y 1 0x21 3 4", "w21 0102|1000000us|w21 0304|"},
           {"w2@0x21 1 2; expect 42 1F FF", "w21 0102|w21 1f r21 x1 =ff/ff|"},
           {"42 01 02 ; w2@0x21 3 4\ndelay 1 ; delay 2", "w21 0102|1000us|"},
       }) {
    CHECK(pasted(text) == meaning);
  }
  CHECK_THROWS_WITH(pasted("w2@0x21 1 2; w2@0x21 3"), Contains("s:1: expected data byte 2"));
  CHECK_THROWS_WITH(pasted("i2cget -y 1 0x20 0x11; expect 0x9g"), Contains("found '0x9g'"));
}

TEST_CASE("prose after a semicolon stays a comment") {
  for (const std::string prose :
       {"delay for the PLL", "delay 10 ms is not needed", "delay", "expect lock soon",
        "expect 0x43 on this part", "poll the status next", "pin 3", "pin RESET", "End", "42 0F 00",
        "r1 is fitted", "w2@0x21 1 3 would power down", "; w2@0x21 1 3", "was; w2@0x21 1 3"}) {
    CAPTURE(prose);
    CHECK(pasted("w2@0x21 1 2 ;" + prose) == "w21 0102|");
    CHECK(pasted("i2cset -y 1 0x21 1 2 ;" + prose) == "w21 0102|");
  }
  CHECK(pasted("w2@0x21 1 2 ; sleep mode off\nw1@0x21 3 ; i2cset does this") == "w21 0102|w21 03|");
}

TEST_CASE("a masked i2cset reads first, and changes only the mask's bits") {
  ScriptPlan plan = plan_scripts(Part::adv7282a_m, {}, true);
  plan.scripts = parse_scripts(
      "i2cset -y -m 0x0f 1 0x21 1 0x35\ni2cset -y -r -m0x0ff0 1 0x21 2 0x1234 w\n"
      "i2cset -y -m 1 1 0x20 1 1",
      "s");
  MemoryTarget<> chip(0x21);
  chip.memory = {0, 0xAA, 0xBB, 0xCC};
  ScriptRunner runner(plan);
  runner.advance_to(never, {&chip});
  CHECK(I2cBytes(&chip.memory[1], &chip.memory[4]) == I2cBytes{0xA5, 0x3B, 0xC2});
  CHECK(take_ids(runner.findings) == Strings{"SCRIPT-NACK"});
  CHECK(runner.records.take_all().size() == 2 + 3 + 1);
}

TEST_CASE("a pasted line that is wrong or ambiguous gets its cause") {
  for (const auto& [text, cause] : Cases{
           {"i2cset -y 0x21 0x0f 0x00", "expected the number of a bus, such as 1, found '0x21'"},
           {"i2ctransfer -y w1@0x21 0", "expected the number of a bus"},
           {"i2cset -y 1 0xe0 1 1",
            "0xe0 is an 8-bit address, but i2c-tools take 7 bits: write 0x70"},
           {"i2cset -y 1 0x21 0f 1",
            "a register (0 to 255, or up to 0xff with its 0x), found '0f'"},
           {"i2cset -y 1 $ADV 1 1", "found '$adv'"},
           {"i2cset -y 1 0x21 1 ff", "expected a value such as 0x1f, or a mode"},
           {"i2cset -y 1 0x21 1 0x100", "0x100 is more than a byte"},
           {"i2cset -y 1 0x21 1 2 3", "end the line with mode i"},
           {"i2cset -y 1 0x21 1 w", "mode w needs a value"},
           {"i2cset -y 1 0x21 1 2 c", "mode c takes no value"},
           {"i2cset -y 1 0x21 1 2 bp", "no SMBus packet error checking"},
           {"i2cset -y -m 0 1 0x21 1 2", "a mask that is not 0"},
           {"i2cset -y -m 0x100 1 0x21 1 2", "the mask is more than a byte"},
           {"i2cset -y -m 1 1 0x21 1 2 i", "-m and -r need mode b or w"},
           {"i2cget -m 1 1 0x21", "'-m' is not among this tool's options, -afy"},
           {"i2cget -y 1 0x21 1 i 33", "expected a length (0 to 32"},
           {"i2cget -y 1 0x21 1 i 0", "at least 1 byte"},
           {"i2cget -y 1 0x21 1 i 3\n0x42 0x01 0x02", "s:2: this could be the three bytes"},
           {"i2cget -y 1 0x21 && reboot", "found 'reboot'"},
           {"$ i2cdump -y 1 0x21", "s:1: expected a write"},
       }) {
    CHECK_THROWS_WITH(pasted(text), Contains(cause));
  }
  const TempDir folder;
  CHECK_THROWS_WITH(plan_scripts(Part::adv7281, {folder.write("s", "\n# i2cset -y 1 0x21 1 1")}),
                    Contains("s:2: ") && Contains("root's prompt"));
}

TEST_CASE("a slip in a script or in its name gets a suggestion") {
  for (const auto& [text, meant] : Cases{{"dealy 10", "delay"},
                                         {"i2cste -y 1 0x21 1 1", "i2cset"},
                                         {"pin REST 0", "RESET"},
                                         {"poll 42 10 01 timout 5", "timeout"}}) {
    CHECK_THROWS_WITH(pasted(text), EndsWith("; did you mean '" + meant + "'?"));
  }
  CHECK_THROWS_WITH(plan_scripts(Part::adv7282a, {"cvsb-ain2-i2p"}), EndsWith("'cvbs-ain2-i2p'?"));
  CHECK_THROWS_WITH(plan_adv7480_scripts({"hdmi_rgb88-2lanes"}), EndsWith("'hdmi-rgb888-2lane'?"));
  const TempDir folder;
  const std::string file = folder.write("s", ":PAL in:\ndelay 1\n:Free run:\ndelay 2");
  CHECK_THROWS_WITH(plan_scripts(Part::adv7281, {file + "#Fre run"}),
                    Contains("did you mean 'Free run'? The titles are:"));
}
