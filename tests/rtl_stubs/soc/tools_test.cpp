#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <string>

#include "tests/support/files.hpp"

TEST_CASE("the SoC-side RTL is lint-clean, and synthesizes with no latch or loop") {
  const auto [name, parameter, value] = GENERATE(table<std::string, std::string, std::string>({
      {"i2c_master", "ROM_FILE", "\"" SOC_RTL "/roms/adv7282a-cvbs.hex\""},
      {"bt656_rx", "", ""},
      {"dphy_rx", "LANES", "1"},
      {"dphy_rx", "LANES", "4"},
      {"csi2_rx", "LANES", "1"},
      {"csi2_rx", "LANES", "2"},
      {"csi2_rx", "LANES", "4"},
      {"i2s_rx", "WIDTH", "24"},
  }));
  const std::string top = "advsim_" + name;
  const std::string file = SOC_RTL "/" + top + ".sv";
  std::vector<std::string> lint{"verilator", "--lint-only", "-Wall", "-y", SOC_RTL, file};
  std::string script =
      fmt::format("read_verilog -sv \"{}\" \"{}/advsim_dphy_lane_rx.sv\"; ", file, SOC_RTL);
  if (!parameter.empty()) {
    lint.push_back(fmt::format("-G{}={}", parameter, value));
    script += fmt::format("chparam -set {} {} {}; ", parameter, value, top);
  }
  script += "synth -flatten -top " + top + "; check -assert; select -assert-none t:*LATCH*";

  for (const auto& command : {lint, {"yosys", "-q", "-p", script}}) {
    const auto result = advsim::test::run_command(command);
    INFO(command[0] << " on " << top);
    CHECK(result.status == 0);
    CHECK(result.output.empty());
  }
}
