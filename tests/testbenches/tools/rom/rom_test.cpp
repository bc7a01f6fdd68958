#include "advsim/testbenches/tools/rom/rom.hpp"

#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/load.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

std::string rom_for(const std::string& script, const std::string& name = "init.txt") {
  const test::TempDir folder;
  return rom_text(plan_scripts(Part::adv7282a, {folder.write(name, script)}));
}

}  // namespace

TEST_CASE("a ROM opens with its format and the power-up, with ALSB to suit the script") {
  CHECK_THAT(rom_for("40 0F 00"), Contains("12 words.\nF00001 // format\n"
                                           "600000 500064 600002 501388 600003 501388 //"));
  CHECK_THAT(rom_for("42 0F 00"), Contains("\n600004 500064 600006 501388 600007 501388 //"));
  CHECK_THAT(rom_for("42 0F 00"), Catch::EndsWith("\nE00000 // end\n"));
}

TEST_CASE("each kind of script line has its ROM words") {
  const auto [line, words] = GENERATE(table<std::string, std::string>({
      {"40 0F 00", "100040 20000F 200000 400000"},
      {"40 0F 80", "100040 20000F 200180 400000"},
      {"56 17 02", "100156 200017 200002 400000"},
      {"w1@0x20 0x10 r2", "100040 200010 100041 300000 310000 400000"},
      {"expect 40 11 43", "100040 200011 100041 31FF43 400000"},
      {"poll 40 10 01 mask 05 timeout 500 ms", "100040 200010 100041 310501 4001F4"},
      {"delay 1.1 s", "5FFFFF 50C8E1"},
      {"delay 0.5 us", "500001"},
      {"pin RESET 0", "600002 500001"},
  }));
  CHECK_THAT(rom_for(line), Contains("\n" + words + " //"));
}

TEST_CASE("a file's name stays inside its ROM comment") {
  CHECK_THAT(rom_for("40 0F 00", "*a\nE00000"), Contains("/?a?E00000:1\n"));
}

TEST_CASE("a ROM refuses what the RTL master cannot do") {
  CHECK_THROWS_WITH(rom_for("40 0F 00\npin DIAG1 1.5"), Contains("init.txt:2: a ROM cannot"));
  ScriptPlan plan;
  plan.spi.emplace();
  CHECK_THROWS_WITH(rom_text(plan), Contains("SPI"));

  const auto result = test::run_command({ADVSIM_PROGRAM, "rom", "--chip", "adv7281"});
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Contains("--script is missing"));
}

TEST_CASE("the shipped ROMs are what advsim rom prints") {
  const auto [chip, script] = GENERATE(table<std::string, std::string>(
      {{"adv7282a", "cvbs"}, {"adv7282a-m", "cvbs"}, {"adv7480", "hdmi-rgb888-4lane"}}));
  const std::string file = SHIPPED_ROMS "/" + chip + "-" + script + ".hex";
  INFO("advsim rom --chip " << chip << " --script " << script << " > " << file);
  const auto result =
      test::run_command({ADVSIM_PROGRAM, "rom", "--chip", chip, "--script", script});
  CHECK(result.output == test::read_file(file));
}
