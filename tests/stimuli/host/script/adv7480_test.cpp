#include <catch2/catch.hpp>

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

/// The chip as a built-in leaves it.
Adv7480Control after_builtin(const std::string& name, const Adv7480ScriptOptions& options = {},
                             bool alsb_high = false) {
  Adv7480Control chip;
  chip.set_alsb(0, alsb_high);
  ScriptRunner runner(plan_adv7480_scripts({name}, alsb_high, options));
  runner.advance_to(never, {&chip});
  CHECK(runner.findings.empty());
  CHECK(chip.findings.empty());
  const std::vector<Finding> reasons = chip.diagnose(runner.finished_at());
  REQUIRE(reasons.size() == 1);
  CHECK(reasons[0].id == (name.rfind("free-run", 0) == 0 ? "FREE-RUN-FORCED" : "NO-5V"));
  CHECK(chip.diagnose_audio(runner.finished_at()).empty());
  CHECK((chip.pins().hpd && chip.pins().terminated));
  return chip;
}

}  // namespace

TEST_CASE("each ADV7480 built-in leaves the chip ready, in its format") {
  using namespace adv7480;
  const auto [name, rgb, mode, ten_bits, rgb565, rgb666] =
      GENERATE(table<std::string, int, int, int, int, int>({
          {"hdmi-rgb888", 1, 0, 0, 0, 0},
          {"hdmi-rgb666", 1, 0, 0, 0, 1},
          {"hdmi-rgb565", 1, 0, 0, 1, 0},
          {"hdmi-yuv422", 0, 1, 0, 0, 0},
          {"hdmi-yuv422-10", 0, 1, 1, 0, 0},
          {"free-run", 1, 0, 0, 0, 0},
      }));
  const Registers values = after_builtin(name, {}, GENERATE(false, true)).registers();
  CHECK(values[io::CP_RGB_OUT] == rgb);
  CHECK(values[io::CP_OUT_MODE] == mode);
  CHECK(values[io::CP_OUT_10BIT] == ten_bits);
  CHECK(values[io::BR_DITHER_EN] == rgb565);
  CHECK(values[io::RGB666_EN] == rgb666);
  CHECK(values[io::CP_INP_COLOR_SPACE] == 0xF);
  CHECK(values[txa::NUM_LANES] == 4);
  CHECK(values[hdmi_map::I2S_TDM_MODE_ENABLE] == 0);
  CHECK(values[rep::MAN_EDID_A_ENABLE] == 0);
}

TEST_CASE("an ADV7480 built-in takes lanes, TDM, range and EDID from its name and options") {
  using namespace adv7480;
  CHECK(after_builtin("hdmi-rgb888", {2}).registers()[txa::NUM_LANES] == 2);
  const Registers values =
      after_builtin(GENERATE("hdmi-yuv422-10-1lane-tdm", "HDMI-yuv422-10-tdm-1lane"),
                    {2, I2cBytes(384), true})
          .registers();
  CHECK(values[txa::NUM_LANES] == 1);
  CHECK(values[hdmi_map::I2S_TDM_MODE_ENABLE] == 1);
  CHECK(values.at(Map::io, 0x12) == 0x13);
  CHECK(values[rep::PRIMARY_EDID_SIZE] == 3);

  CHECK_THROWS_WITH(plan_adv7480_scripts({"hdmi-rgb888-3lane"}),
                    Contains("1, 2 or 4 lanes, not 3"));
  CHECK_THROWS_WITH(plan_adv7480_scripts({"free-run"}, {}, {4, I2cBytes(100)}),
                    Contains("100 bytes"));
  CHECK_THROWS_WITH(plan_adv7480_scripts({"cvbs"}), Contains("hdmi-yuv422-10[-Nlane][-tdm]"));
}

TEST_CASE("an ADV7480 plan takes ALSB and the chip's addresses from its scripts") {
  const test::TempDir folder;
  const std::string high = folder.write("high.txt", "42 0F 00\nw3@0x71 0xf4 0x20 0x22\nE0 00 40");
  const ScriptPlan plan = plan_adv7480_scripts({high, "free-run"});
  CHECK(plan.alsb_high);
  CHECK(std::get<ScriptTransfer>(plan.scripts[1].commands[0].action).messages[0].address == 0x71);
  CHECK_THAT(plan.chip_addresses,
             Contains(I2cBytes{0x10, 0x11, 0x4A, 0x70, 0x71}) && !Contains(I2cBytes{0x21}));
  CHECK_FALSE(plan_adv7480_scripts({high}, false).alsb_high);
  CHECK_FALSE(plan_adv7480_scripts({"free-run", high}).alsb_high);
  CHECK_THROWS_WITH(plan_adv7480_scripts({folder.write("pin.txt", "pin ALSB 1\npin PWRDWN 0")}),
                    Contains(":2") && Contains("PWRDWN"));
}
