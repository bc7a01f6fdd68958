#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "tests/stimuli/host/script/spell.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

const char* const adi_file = "adi-scripts/ADV7282M_Cust-VER.4.5.txt";

Script load(const std::string& spec) {
  return plan_scripts(Part::adv7282a_m, {spec}, true).scripts.at(0);
}

template <class Action>
int count_of(const Script& script) {
  int count = 0;
  for (const ScriptCommand& command : script.commands) {
    count += std::holds_alternative<Action>(command.action) ? 1 : 0;
  }
  return count;
}

}  // namespace

TEST_CASE("all of ADI's scripts load by title", "[external]") {
  const std::string path = external_file(adi_file);
  const std::vector<Script> scripts = parse_scripts(read_file(path), path);
  REQUIRE(scripts.size() == 25);
  for (std::size_t i = 1; i < scripts.size(); ++i) {
    const Script script = load(path + "#" + scripts[i].title);
    CHECK(script.title_line == scripts[i].title_line);
    CHECK(wants_alsb_high(script));
    CHECK_THAT(spell(script), Catch::StartsWith("10000us|w21 ") && Catch::EndsWith("w44 0000|"));
  }
  CHECK_THROWS_WITH(load(path), Catch::Contains("holds 24 scripts"));
}

TEST_CASE("built-in scripts write what ADI's write", "[external]") {
  const auto [name, title] = GENERATE(table<std::string, std::string>({
      {"cvbs", "AUTODETECT CVBS Single Ended In Ain 1, MIPI Out"},
      {"cvbs-ain2-i2p", "I2P AUTODETECT CVBS Single Ended In Ain 2, 480p/576p MIPI Out"},
      {"cvbs-diff-ain5", "AUTODETECT CVBS Differential In Ain5,6, MIPI Out"},
      {"yc", "YC In Ain1,2, MIPI Out"},
      {"ypbpr-i2p", "I2P YPrPb In Ain1,2,3, 480p/576p MIPI Out"},
      {"free-run", "Color Bars 576i MIPI Out"},
      {"free-run-ntsc-i2p", "Color Bars 480p MIPI Out"},
  }));
  CHECK("10000us|" + spell(load(name)) == spell(load(external_file(adi_file) + "#" + title)));
}

TEST_CASE("the Linux driver's traces load, with their pins and delays", "[external]") {
  const auto [name, transfers] = GENERATE(table<std::string, int>({
      {"adv7281-m.txt", 137},
      {"adv7282.txt", 126},
      {"adv7282-m.txt", 150},
      {"adv7282-m-deinterlace-linux6.12.txt", 87},
  }));
  const Script script = load(external_file("linux-i2c-traces/" + name));
  CHECK(count_of<ScriptTransfer>(script) == transfers);
  CHECK_THAT(spell(script), Catch::Contains("us|RESET=1|10000us|w21 0f80|"));
}
