#include "advsim/stimuli/host/script/load.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "tests/stimuli/host/script/spell.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace std::string_literals;
using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;

namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string parsed(const std::string& text) { return spell(parse_scripts(text, "s").at(0)); }

std::string loaded(const std::string& spec, Part part = Part::adv7282a_m) {
  return spell(plan_scripts(part, {spec}).scripts.at(0));
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

std::string utf16(const std::string& latin1, bool big) {
  std::string bytes;
  for (const char c : latin1) bytes += big ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace

TEST_CASE("each kind of script line is understood") {
  for (const auto& [text, meaning] : Pairs{
           {";;Reset = True;;\n##Group##\n:T:\n42 0F 00 ; text\nEnd\n", "w21 0f00|"},
           {"0x42 0Xf a#text", "w21 0f0a|"},
           {"w1@0x21 0x10 r1 # text", "w21 10 r21 x1|"},
           {"w3@33 16 020 0x10 r2@0x44 w0", "w21 101010 r44 x2 w44 |"},
           {"w4@0x21 1 0xfe+\nw3@0x21 1-\nw2@0x21 7=", "w21 01feff00|w21 0100ff|w21 0707|"},
           {"w4@0x21 0p", "w21 0050b071|"},
           {"delay 10 ;\nDELAY 9.9 ms\ndelay 5us\ndelay 1.5 s\ndelay 2 \u00B5s",
            "10000us|9900us|5us|1500000us|2us|"},
           {"pin RESET 0\npin pwrdwn = 1\npin ALSB=1", "RESET=0|PWRDWN=1|ALSB=1|"},
           {"pin DIAG1 1.25\npin DIAG2 = 500 mV\npin DIAG1 12V", "DIAG1=1.25|DIAG2=0.5|DIAG1=12|"},
           {"expect 42 11 43", "w21 11 r21 x1 =43/ff|"},
           {"poll 42 10 05 mask 07", "w21 10 r21 x1 =05/07 within 1000000us|"},
           {"poll 42 10 1 timeout 20 mask 1", "w21 10 r21 x1 =01/01 within 20000us|"},
           {"w1@0x21 16 r2 expect 5 0x43 mask 7 255", "w21 10 r21 x2 =0543/07ff|"},
           {"r1@0x21\n# text\npoll 16 timeout 2 s", "r21 x1 =10/ff within 2000000us|"},
           {"r1@0x21\nexpect 42 11 43", "r21 x1|w21 11 r21 x1 =43/ff|"},
       }) {
    CHECK(parsed(text) == meaning);
  }
}

TEST_CASE("comments act as directives only in a recorded trace") {
  const std::string body =
      "# pin RESET = 0\n# delay 9.9 ms\n# pin INTRQ falls\n# delay is long\nr1@0x21\n# returned "
      "0\n";
  CHECK(parsed(body) == "r21 x1|");
  CHECK(parsed(body + "# phase: idle\n") == "RESET=0|9900us|r21 x1|");
}

TEST_CASE("a script reads the same however it was saved") {
  const std::string latin1 =
      ":R\xE9glage: ; \xB0\r\n\t42\xA0"
      "0F 00 ; \xB5\r\ndelay 1\r\nEND\t\r\n";
  for (const std::string& bytes :
       {latin1, latin1 + "\x1A", utf16(latin1, false), utf16(latin1, true),
        "\xFF\xFE" + utf16(latin1, false), "\xFE\xFF" + utf16(latin1, true),
        "\uFEFF:R\u00E9glage:\n42\u00A00F\u202F00\ndelay 1"s,
        ":R\u00E9glage:\r42 0f 0\rdelay 1\r"s}) {
    const Script script = parse_scripts(bytes, "s").at(0);
    CHECK(script.title == "R\u00E9glage");
    CHECK(spell(script) == "w21 0f00|1000us|");
    CHECK(script.commands.at(1).line == 3);
  }
}

TEST_CASE("a bad script line is named with its cause") {
  for (const auto& [text, message] : Pairs{
           {"\nwrite 1", "s:2: expected a write (42 0F 00), a transfer"},
           {"42 0F", "s:1: expected a value (hex, 00 to FF), found the end of the line"},
           {"42 100 00", "expected a register (hex, 00 to FF), found '100'"},
           {"42 0F 00 wake",
            "expected the end of the line, or a comment after ; or #, found 'wake'"},
           {"21 0F 00",
            "21 is odd, but this kind of line takes an 8-bit write address: 7-bit 0x21 is 42"},
           {"w2@0x21 1", "expected data byte 2 of 2 (0 to 255, or 0x00 to 0xff), found the end"},
           {"w1@0x21 0f", "found '0f'"},
           {"w1@0x21 256", "found '256'"},
           {"w1@0x21 1 2", "expected a message such as r1 or w2@0x21, expect or poll, found '2'"},
           {"w1 0", "the first message needs an address, as in 'w1@0x20'"},
           {"r1@0x88", "the address in 'r1@0x88' must have 7 bits"},
           {"r0@0x21", "the length in 'r0@0x21' must be from 1 to 8192"},
           {"w99999999999@0x21 0=", "must be from 0 to 8192"},
           {repeated("r1@0x21 ", 43), "at most 42 messages"},
           {repeated("r8192@0x21\n", 2048), "s:2048: the file's transfers add up to over 16 MiB"},
           {"delay", "expected a time such as 10"},
           {"delay 9,9", "found '9,9'"},
           {"delay nan", "found 'nan'"},
           {"delay 1 h", "'h' is not a unit of time"},
           {"delay -1", "a time must be from 0 to 600 s"},
           {"delay 1e300", "a time must be from 0 to 600 s"},
           {repeated("delay 600 s\n", 6) + "poll 42 10 01",
            "s:7: the file's delays and timeouts add up"},
           {"pin INTRQ 0", "expected a pin (RESET, PWRDWN, ALSB, DIAG1, DIAG2), found 'intrq'"},
           {"pin RESET 2", "expected a level, 0 or 1"},
           {"pin DIAG1 high", "expected a voltage"},
           {"pin DIAG1 1 A", "'a' is not a unit of voltage"},
           {"pin DIAG1 101", "a voltage must be from -100 to 100 V"},
           {"expect 42 10", "expected the wanted value"},
           {"expect 42 10 05 07", "expected 'mask' or the end of the line, found '07'"},
           {"expect 42 10 05 timeout 1", "found 'timeout'"},
           {"poll 42 10 05 mask 00", "a mask of 0 checks nothing"},
           {"w1@0x21 0 expect 1", "the transfer reads nothing to expect"},
           {"r2@0x21 expect 1", "expected a wanted value for each byte read"},
           {"r2@0x21 expect 1 2 mask 1", "expected a mask for each byte read"},
           {"r3@0x21\nexpect 42 10 05", "s:2: this could check the three bytes read above"},
           {":Title", "a title needs a colon at each end"},
           {"::", "the title is empty"},
           {"delay 1\n:Title:", "s:2: the commands from line 1 have no :Title:"},
           {"End\ndelay 1", "s:2: expected a :Title: after End, found 'delay'"},
           {"\x7F"
            "ELF\x02",
            "s:1: this is a binary file, not a script: it holds the byte 0x02"},
           {"\xFF\xFE"
            "4",
            "s: the UTF-16 text ends in half a character"},
           {repeated("z", 500), repeated("z", 100) + "...'"},
       }) {
    CHECK_THROWS_MATCHES(parse_scripts(text, "s"), InputError,
                         Catch::Predicate<InputError>(
                             [wanted = message](const InputError& error) {
                               return std::string(error.what()).find(wanted) != std::string::npos;
                             },
                             message));
  }
}

TEST_CASE("a damaged script is parsed or refused, and nothing else") {
  const std::string good =
      "# phase:\n:T:\n42 0F 00\nw2@0x21 1+ r1\npoll 1 mask 1 timeout 2 s\n# delay 9.9 ms\npin "
      "DIAG1=1\nEnd";
  std::mt19937 random(1);
  int refused = 0;
  for (int i = 0; i < 3000; ++i) {
    std::string text = good;
    text[random() % text.size()] = i % 2 == 0 ? good[random() % good.size()] : random() % 256;
    text.erase(random() % text.size(), random() % 3);
    try {
      parse_scripts(text, "s");
    } catch (const InputError& error) {
      REQUIRE_THAT(error.what(), StartsWith("s:"));
      ++refused;
    }
  }
  CHECK(refused > 1000);
}

TEST_CASE("a title picks a script from a file") {
  const TempDir folder;
  const std::string file = folder.write(
      "a#b.txt", ":Version:\nEnd\n:In #1: PAL:\ndelay 1\n:Ab:\ndelay 2\nEnd\n:AB:\ndelay 3\nEnd\n");
  CHECK(loaded(file + "#In #1: PAL") == "1000us|");
  CHECK(loaded(file + "#:in#1:\u00A0 pal:") == "1000us|");
  CHECK(loaded(file + "#AB") == "3000us|");
  CHECK(loaded(folder.write("one", ":Version:\nEnd\n:Only:\ndelay 4")) == "4000us|");

  const auto titles = EndsWith(":\n  In #1: PAL\n  Ab\n  AB");
  CHECK_THROWS_WITH(loaded(file), Contains("holds 3 scripts; name one") && titles);
  CHECK_THROWS_WITH(loaded(file + "#x"), Contains("no script is titled 'x'") && titles);
  CHECK_THROWS_WITH(loaded(file + "#ab"), Contains(":8: 'ab' is also the title on line 5"));
  CHECK_THROWS_WITH(loaded(file + "#Version"), Contains(":1: 'Version' holds no commands"));
  CHECK_THROWS_WITH(loaded(folder.write("bare", "delay 1") + "#x"), Contains("has no titles"));
}

TEST_CASE("a script file that cannot run is refused") {
  const TempDir folder;
  CHECK_THROWS_WITH(loaded(folder.path("gone.txt#T")), EndsWith("gone.txt: no such file"));
  CHECK_THROWS_WITH(loaded("cvsb"), Contains("the built-ins are cvbs[-ainN][-i2p], "));
  CHECK_THROWS_WITH(loaded(""), Contains("name is empty"));
  CHECK_THROWS_WITH(loaded(folder.path("")), Contains("is a folder"));
  CHECK_THROWS_WITH(loaded(folder.write("e", "")), EndsWith("e: the file holds no commands"));
  CHECK_THROWS_WITH(loaded(folder.write("c", "; text\n")), Contains("holds no commands"));
  CHECK_THROWS_WITH(loaded(folder.write("big", std::string(9 << 20, ' '))), Contains("too large"));
  CHECK_THROWS_WITH(loaded(folder.write("p", "\npin DIAG2 1"), Part::adv7281_ma),
                    EndsWith("p:2: this part has no DIAG2 pin"));
}

TEST_CASE("ALSB suits the first script, and built-ins follow it") {
  const TempDir folder;
  const std::string high = folder.write("high", "56 00 00\n42 0F 00\n40 0F 00");
  const auto second = [](const ScriptPlan& plan) { return spell(plan.scripts.at(1)); };
  const Part part = Part::adv7281;
  CHECK(plan_scripts(part, {high}).alsb_high);
  CHECK_FALSE(plan_scripts(part, {"cvbs", high}).alsb_high);
  CHECK_FALSE(plan_scripts(part, {high}, false).alsb_high);
  CHECK_THAT(second(plan_scripts(part, {high, "cvbs"})), StartsWith("w21 0f00|"));
  CHECK_THAT(second(plan_scripts(part, {"yc", "cvbs"})), StartsWith("w20 0f00|"));
  CHECK_THAT(second(plan_scripts(part, {"yc", "cvbs"}, true)), StartsWith("w21 0f00|"));
}

TEST_CASE("built-in scripts select the inputs of the manual's INSEL table") {
  for (const auto& [part, name, writes] : std::vector<std::tuple<Part, std::string, std::string>>{
           {Part::adv7281, "cvbs-ain3", "0006"},
           {Part::adv7281, "yc-ain3", "000b"},
           {Part::adv7281, "cvbs-diff-ain3", "0011"},
           {Part::adv7282a, "ypbpr", "000c|w20 c387|w20 c482"},
           {Part::adv7281_m, "cvbs-ain3", "0002"},
           {Part::adv7281_m, "cvbs-ain6", "0007"},
           {Part::adv7281_m, "cvbs-diff", "000e"},
           {Part::adv7281_ma, "CVBS-AIN6", "0005"},
           {Part::adv7281_ma, "yc-ain5", "000a"},
           {Part::adv7281_ma, "ypbpr-ain4", "000d"},
       }) {
    CHECK_THAT(loaded(name, part), StartsWith("w20 0f00|w20 " + writes + "|w20 0e80|"));
  }
  CHECK_THROWS_WITH(loaded("cvbs-ain5", Part::adv7281), Contains("the adv7281 has no such input"));
  CHECK_THROWS_WITH(loaded("yc-ain2"), EndsWith("it offers yc-ain1, yc-ain3, yc-ain5"));
  CHECK_THROWS_WITH(loaded("ypbpr-ain4"), EndsWith("it offers ypbpr-ain1"));
  CHECK_THROWS_WITH(loaded("cvbs-i2p", Part::adv7281_m), Contains("the adv7281-m has no I2P"));
}

TEST_CASE("built-in scripts touch only what the part has") {
  for (const PartInfo& part : parts_of(Family::adv728x)) {
    for (const BuiltinInfo& info : builtin_scripts()) {
      const std::string name(info.name.substr(0, info.name.find('[')));
      const std::string text = loaded(name + (part.has_i2p ? "-i2p" : ""), part.part);
      const auto has = [&](const char* piece) { return text.find(piece) != std::string::npos; };
      CHECK(has("w44 ") == part.has_csi2);
      CHECK(has("w42 ") == part.has_i2p);
      CHECK((has("w20 030c") && has("w20 1d40")) == !part.has_csi2);
      CHECK((part.has_diag || !has("w20 5d")));
      CHECK_FALSE(has("w20 0214"));
    }
    CHECK_THAT(spell(plan_scripts(part.part, {"cvbs"}, {}, {true}).scripts[0]),
               Contains("w20 0214"));
  }
}
