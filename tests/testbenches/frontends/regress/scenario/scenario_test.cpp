#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "advsim/models/core/hash.hpp"
#include "advsim/testbenches/frontends/regress/scenario/rewrite.hpp"

using namespace advsim;
using namespace advsim::scenario;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string head = "version: 1\nchip: adv7281\n";

const std::string clean = R"(version: 1
name: Cafe
chip: adv7282a-m  # a comment
ain1: pattern:bars
seed: 16
loop: true
time: 1.5ms
matrix:
  corner:
    - min
    - max
events:
  - at: 20ms
    fault: crc,for=1ms
  - at: 10ms
    pin: DIAG1 1.5V
expect:
  - register: user.0x1A
    is: 171
  - register: IN_LOCK
    is: 1
)";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

/// All of `clean` that makes a difference.
std::string meaning(const std::string& bytes) {
  std::string text;
  for (const Scenario& scenario : parse_scenarios(bytes, "a.yaml")) {
    for (const Setting& setting : scenario.settings)
      text += fmt::format("{}:{}={} ", setting.line, setting.name, setting.value);
    for (const Event& event : scenario.events) {
      const auto* setting = std::get_if<Setting>(&event.action);
      text += setting != nullptr
                  ? setting->value + " "
                  : fmt::format("{}V ", std::get<ScriptPinChange>(event.action).value);
    }
    for (const Expectation& expectation : scenario.expectations) {
      const auto& check = std::get<RegisterCheck>(expectation.check);
      text += fmt::format("{:02X}/{}={} ", check.bits.address(), check.bits.width(),
                          check.wanted.least);
    }
    text += "\n";
  }
  return text;
}

std::string refusal(const std::string& bytes) {
  try {
    parse_scenarios(bytes, "a.yaml");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("a scenario gives the command's options, its events in order, and its expectations") {
  CHECK_THAT(meaning(clean),
             StartsWith("3:chip=adv7282a-m 4:ain1=pattern:bars 5:seed=16 6:loop= 7:time=1500us "
                        "10:corner=min 1.5V crc@20ms,for=1ms 1A/8=171 10/1=1 \n3:chip"));
}

TEST_CASE("a scenario means the same however it was saved") {
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  std::string upper;
  for (const char letter : replaced(clean, "\n", "\r\n")) {
    little += {letter, '\0'};
    big += {'\0', letter};
    upper += static_cast<char>(std::toupper(letter));
  }
  for (const std::string& spelling :
       {"\xEF\xBB\xBF" + clean, little, big, upper, replaced(clean, "\n", "\r"),
        replaced(clean, "Cafe", "Caf\xE9"),
        replaced(clean, "a comment", "\xEF\xF0\xE8\xEC\xE5\xF0"),
        replaced(replaced(clean, "\n    ", "\n\t\t"), "\n  ", "\n\t"), replaced(clean, ": ", ":\t"),
        replaced(clean, " ", "\xC2\xA0"), replaced(replaced(clean, "171", "0xAB"), "16", "0X10"),
        replaced(clean, "1.5ms", "1500 \xC2\xB5s"), replaced(clean, "true", "Yes")}) {
    CAPTURE(spelling);
    CHECK(meaning(spelling) == meaning(clean));
  }
}

TEST_CASE("a matrix sweeps options, and stands in for its other names") {
  const std::vector<Scenario> cases = parse_scenarios(head + R"(name: $height costs ${HOME}
script: $scripts
vbi: cc=$5 ${seed}x $unknown
matrix:
  signal:
    - {standard: pal, height: 576, scripts: [a, b]}
    - {standard: ntsc, height: 507, scripts: c}
  seed: 9..11
  exclude: [{signal: PAL, seed: 10}, {seed: 11}]
expect: {frames: 1, size: 720x$height}
)",
                                                      "a.yaml");
  REQUIRE(cases.size() == 3);
  CHECK(cases[0].variant == "signal=pal,seed=9");
  CHECK(cases[1].variant == "signal=ntsc,seed=9");
  CHECK(title_of(cases[2].name, cases[2].variant) == "$height costs ${HOME} [signal=ntsc,seed=10]");
  std::string words;
  for (const Setting& setting : cases[0].settings)
    words += setting.name + "=" + setting.value + ";";
  CHECK(words == "chip=adv7281;script=a;script=b;vbi=cc=$5 9x $unknown;standard=pal;seed=9;");
  CHECK(std::get<FramesCheck>(cases[2].expectations.at(0).check).size->height == 507);
}

TEST_CASE("a scenario has tags, and a matrix can skip some cases or expect them to fail") {
  const std::vector<Scenario> cases = parse_scenarios(head + R"(tags: [Smoke, $row]
skip: $later
expected_failure: $known
matrix:
  row: [{row: a, later: No board yet, known: no}, {row: b, later: false, known: true}]
)",
                                                      "a.yaml");
  REQUIRE(cases.size() == 2);
  CHECK(cases[0].tags == std::vector<std::string>{"smoke", "a"});
  CHECK(cases[0].skip == "No board yet");
  CHECK(cases[0].expected_failure.empty());
  CHECK(cases[1].skip.empty());
  CHECK(cases[1].expected_failure == "no reason is given");
}

TEST_CASE("one text of a scenario is changed in the file's own encoding") {
  const auto encoded = [](const std::string& hash, std::size_t width, bool big) {
    std::string bytes;
    const auto put = [&](const std::string& low_first) {
      const std::string unit = low_first + std::string(width - low_first.size(), '\0');
      bytes += big ? std::string(unit.rbegin(), unit.rend()) : unit;
    };
    if (width > 1) put("\xFF\xFE");
    const std::string text = head + "seed: 0 # 0\nexpect: [sha256: 0, sha256: " + hash + "]";
    for (const char letter : text) put({letter});
    return bytes;
  };
  const std::size_t width = GENERATE(1U, 2U, 4U);
  const bool big = GENERATE(false, true);
  const std::string bytes = encoded("0", width, big);
  const std::size_t ordinal =
      std::get<HashCheck>(parse_scenarios(bytes, "a.yaml").at(0).expectations.at(1).check).ordinal;
  CHECK(with_text_changed(bytes, ordinal, "0", "abc").value_or("") == encoded("abc", width, big));
  CHECK(!with_text_changed(bytes, ordinal, "1", "abc").has_value());
}

TEST_CASE("a scenario's mistake is refused with its file, line and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"standrad: pal", "3: unknown key 'standrad'; did you mean 'standard'?"},
      {"out: here", "3: unknown key 'out'"},
      {"seed: 1\nSEED: 2", "4: the key 'seed' is given twice, first on line 3"},
      {"seed: [1, 2]", "3: seed: give one value here"},
      {"seed: 010", "3: seed: '010' could be decimal, octal or hex"},
      {"seed: 18446744073709551616", "3: seed: '18446744073709551616' is over"},
      {"seed:", "3: seed: the value is missing"},
      {"loop: maybe", "3: loop: 'maybe' is neither true nor false"},
      {"time: 5", "3: time: '5' is not a time"},
      {"name: 'open\n\nseed: 1", "6: not YAML"},
      {"name: !shout a", "3: tags are not taken"},
      {"name: \"a\\0\"", "3: a value holds the character 0"},
      {"waive: *TIMING", "3: no anchor before this"},
      {"script: &loop [*loop]", "3: no anchor before this"},
      {"---\nchip: adv7480", "3: a second document"},
      {"events:\n- {do: plug}", "4: events: 'at' is missing"},
      {"events:\n- {at: 1s, do: jump}", "4: do: 'jump' is neither plug nor unplug"},
      {"events:\n- at: 1s\n  do: plug\n  fault: crc", "6: fault: this entry already has 'do'"},
      {"events:\n- {at: 1s, fault: crc,for=1ms}", "4: unknown key 'for=1ms'; inside { }"},
      {"events:\n- {at: 1s, pin: RESET 2}", "4: pin: expected a level"},
      {"events:\n- {at: 1s, standard: pol}", "4: "},
      {"expect:\n- regster: IN_LOCK", "4: unknown key 'regster'; did you mean 'register'?"},
      {"expect:\n- {register: IN_LOK, is: 1}",
       "4: register: the adv7281 has no field 'IN_LOK'; did"},
      {"expect:\n- {register: csi.IN_LOCK, is: 1}", "4: register: that field is user.IN_LOCK"},
      {"expect:\n- {register: IN_LOCK, is: 2}", "4: is: 2 does not fit"},
      {"expect:\n- {register: 10, is: 2}", "4: register: write an address in hex"},
      {"expect:\n- {register: 0x100, is: 2}", "4: register: '0x100' is over 255"},
      {"expect:\n- {register: io.0x10, is: 2}", "4: register: there is no map 'io'"},
      {"expect:\n- interrupt: INTRQ2", "4: interrupt: the adv7281 has INTRQ, and no 'INTRQ2'"},
      {"expect:\n- frames: 3..1", "4: frames: '3..1' runs backwards"},
      {"expect:\n- {frames: 1, size: 720}", "4: size: '720' is not a size"},
      {"expect:\n- sha256: abc", "4: sha256: give 64 hex digits"},
      {"expect:\n- {audio: silent, rate: 1}", "4: unknown key 'rate'"},
      {"expect:\n- no-finding: CSI2-CRCC", "4: no-finding: no finding has the id 'CSI2-CRCC'; did"},
      {"expect:\n- {register: 0x10, mask: 0, is: 0}", "4: mask: '0' checks nothing"},
      {"expect:\n- {register: IN_LOCK, is: 0..1}", "4: is: '0..1' checks nothing"},
      {"expect:\n- {register: 0x10, mask: 3, is: ..3}", "4: is: '..3' checks nothing"},
      {"expect:\n- {picture: a.png, psnr: 0}", "4: psnr: '0' checks nothing"},
      {"expect:\n- frames: 0..", "4: frames: '0..' checks nothing"},
      {"expect:\n- {frames: 0, within: 0ms}", "4: within: '0ms' checks nothing"},
      {"expect:\n- {interrupt: INTRQ, count: 0..}", "4: count: '0..' checks nothing"},
      {"expect:\n- {finding: CSI2-CRC, count: 0..}", "4: count: '0..' checks nothing"},
      {"expect:\n- {audio: present, rate: 0..}", "4: rate: '0..' checks nothing"},
      {"expect:\n- {audio: present, channels: 1..}", "4: channels: '1..' checks nothing"},
      {"expect:\n- {audio: present, tones: []}", "4: tones: the list is empty"},
      {"expect:\n- gap: 0ms..", "4: gap: '0ms..' checks nothing"},
      {"expect:\n- gap: 40ms", "4: gap: give a range of times"},
      {"expect:\n- gap: 2ms..1ms", "4: gap: '2ms..1ms' runs backwards"},
      {"expect:\n- {pin: HPD, is: 1}", "4: pin: the adv7281 has INTRQ to look at, and no 'HPD'"},
      {"expect:\n- {pin: INTRQ, is: 2}", "4: is: '2' is neither high nor low"},
      {"tags: [[a]]", "3: tags: give one value here"},
      {"skip:", "3: skip: the value is missing"},
      {"matrix:\n  sead: [1, 2]", "4: sead: this is no option, and nothing uses ${sead}; did you"},
      {"matrix:\n  chip: [adv7480]", "4: chip: line 2 gives this too"},
      {"matrix:\n  seed: [1, 1]", "4: seed: two steps are named '1'"},
      {"matrix:\n  seed: []", "4: seed: the list is empty"},
      {"matrix:\n  seed:\n  - 1\n  - x",
       "6: seed: 'x' is not a whole number, such as 64 or 0x40 [seed=x]"},
      {"matrix:\n  seed: [1]\n  exclude: {seed: 2}", "5: seed: the matrix has no '2'"},
      {"matrix:\n  seed: [1]\n  exclude: {seed: 1}", "3: matrix: every case is excluded"},
  }));
  CHECK_THAT(refusal(head + text), StartsWith("a.yaml:" + message));
}

TEST_CASE("a scenario needs a version that is known, and a chip that has its pins") {
  CHECK(refusal("") == "a.yaml:1: the file is empty");
  CHECK(refusal("chip: adv7281") == "a.yaml:1: 'version: 1' is missing");
  CHECK_THAT(refusal("novelty: 1\nversion: 2"), StartsWith("a.yaml:2: version: this advsim reads"));
  CHECK(refusal("version: 1") == "a.yaml:1: 'chip' is missing");
  CHECK(refusal("version: 1\nchip: adv7480\nevents: {at: 1s, pin: PWRDWN 0}") ==
        "a.yaml:3: pin: the adv7480 has no PWRDWN pin");
}

TEST_CASE("a scenario past a limit is refused") {
  CHECK_THAT(refusal(head + repeated("#", 1 << 20)), Contains("over 1 MiB"));
  CHECK_THAT(refusal(head + "name: " + repeated("[", 100'000)), Contains("more than 16 deep"));
  CHECK_THAT(refusal(head + "name: " + repeated("a", 4097)), Contains("over 4096 bytes"));
  std::string laughs = "a0: &a0 [x]\n";
  std::string ladder = laughs;
  for (int i = 1; i < 30; ++i) {
    laughs += fmt::format("a{0}: &a{0} [{1}]\n", i, repeated(fmt::format("*a{},", i - 1), 9));
    ladder += fmt::format("a{0}: &a{0} [*a{1}]\n", i, i - 1);
  }
  CHECK_THAT(refusal(laughs), Contains("over 50000 values"));
  CHECK_THAT(refusal(ladder), Contains("more than 16 deep"));
  CHECK_THAT(refusal(head + "matrix: {seed: 0..18446744073709551615}"),
             Contains("over 20000 cases"));
  CHECK_THAT(refusal(head + "matrix: {seed: 1..200, frames: 1..101}"),
             Contains("over 20000 cases"));
  CHECK_THAT(refusal(head + "matrix: {seed: 1..10000}\nscript: [" + repeated("a,", 300) + "]"),
             Contains("over 2000000 values"));
  CHECK_THAT(refusal(head + "matrix: {a: " + repeated("b", 3000) + "}\nvbi: $a$a"),
             Contains("grows to over 4096"));
  CHECK_THAT(refusal(head + "events: [" + repeated("{at: 1s, standard: pal},", 33) + "]"),
             Contains("over 32"));
  CHECK(parse_scenarios(head + "matrix: {seed: 1..20000}", "a.yaml").size() == 20'000);
}

TEST_CASE("a damaged scenario is read, or refused with its file's name") {
  constexpr std::string_view letters = "\n -:,[]{}&*!|>'\"#$.0x?%\t\xFF";
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    std::string text = clean;
    for (std::uint64_t i = 0; i <= seed % 3; ++i)
      text[keyed_random(seed, 2 * i) % text.size()] =
          letters[keyed_random(seed, 2 * i + 1) % letters.size()];
    const std::string answer = refusal(text);
    if (answer != "accepted") REQUIRE_THAT(answer, StartsWith("a.yaml:"));
  }
}
