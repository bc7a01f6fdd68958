#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/host/script/adv7480_builtins.hpp"
#include "advsim/testbenches/frontends/hdl/layout.hpp"
#include "tests/rtl_stubs/chips/waves.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

namespace {

/// `words` are split by the shell, and may be quoted.
CommandResult run_words(const std::string& program, const std::string& words) {
  return run_command({"sh", "-c", "ulimit -c 0; exec \"$0\" " + words, program});
}

std::string passing_bench(const std::string& words) {
  const CommandResult result = run_words(BENCH, words);
  INFO(result.output);
  REQUIRE(result.status == 0);
  return result.output;
}

/// The signals of the bench's log from bit 0, as wave.vcd names them for one chip.
std::vector<std::string> logged_names(bool adv7480) {
  std::vector<std::string> names;
  const auto add = [&](bool wanted, std::initializer_list<const char*> group, int count = 1) {
    for (const char* name : group) {
      for (int i = 0; i < count; ++i)
        names.push_back(wanted ? fmt::format(fmt::runtime(name), i) : "");
    }
  };
  add(true, {"SDATA", ""});
  add(!adv7480, {"P{}"}, 8);
  add(!adv7480, {"LLC", "INTRQ", "GPO0", "CLKP", "CLKN", "CLK_HS", "D0P", "D0N", "D0_HS"});
  add(adv7480, {"CLKAP", "CLKAN", "CLKA_HS"});
  add(adv7480, {"DA{}P", "DA{}N", "DA{}_HS"}, 4);
  add(adv7480, {"I2S_SCLK", "I2S_LRCLK", "I2S_SDATA", "I2S_MCLK"});
  add(adv7480, {"P{}"}, 8);
  add(adv7480, {"LLC", "HPD"});
  add(!adv7480, {"CLK_Stopstate", "RxClkActiveHS", "RxByteClkHS", "D0_RxUlpsEsc", "D0_Stopstate",
                 "D0_RxSyncHS", "D0_RxActiveHS", "D0_RxValidHS"});
  add(!adv7480, {"D0_RxDataHS{}"}, 8);
  return names;
}

struct Replay {
  std::string chip;
  std::string instance;
  std::string options;  ///< For both.
  std::string run;      ///< For `advsim run` alone.
  std::string script{};
  std::vector<std::string> busy;  ///< Signals that must have many edges.
};

/// Gives a module the input edges of a SystemC run, and compares every output edge.
std::string replay(const Replay& test) {
  const TempDir folder;
  const bool adv7480 = test.chip == "adv7480";
  const std::string script =
      test.script.empty() ? "" : "--script " + folder.write("script.txt", test.script);
  const CommandResult systemc =
      run_words(ADVSIM, fmt::format("run --chip {} {} {} {} --vcd --out {}", test.chip,
                                    test.options, test.run, script, folder.path("run")));
  INFO(systemc.output);
  REQUIRE(systemc.status <= 1);
  const std::string vcd = folder.path("run/wave.vcd");
  VcdWaves inputs = read_vcd(vcd, {"RESET", "PWRDWN", "ALSB", "SCLK", "SDATA"});
  inputs.waves.emplace_back(inputs.end, inputs.waves.back().second);
  write_waves(folder.path("inputs"), inputs.waves);

  const char* on = adv7480 ? "100" : (test.instance == "csi2" ? "10" : "1");
  std::string output = passing_bench(
      fmt::format("+test=replay +on={} +inputs={} +outputs={} '+advsim.{}={}'", on,
                  folder.path("inputs"), folder.path("outputs"), test.instance, test.options));

  const std::vector<std::string> names = logged_names(adv7480);
  const VcdWaves expected = read_vcd(vcd, names);
  const auto compared = [&](const Waves& waves, std::uint64_t mask) {
    return masked(waves, mask, microseconds(1), expected.end);
  };
  const Waves logged = read_waves(folder.path("outputs"));
  CHECK(first_difference(compared(logged, expected.present),
                         compared(expected.waves, expected.present)) == "");
  for (const std::string& name : test.busy) {
    INFO(name);
    const auto bit = std::find(names.begin(), names.end(), name) - names.begin();
    CHECK(compared(logged, expected.present & 1ULL << bit).size() > 20);
  }
  return output;
}

}  // namespace

TEST_CASE("SystemVerilog and SystemC give the same edges on BT.656") {
  const std::string output =
      replay({"adv7282a",
              "bt656",
              "--ain1 pattern:bars --video-level pins --corner random --seed 7",
              "--time 3ms",
              "",
              {"LLC", "P0", "P7"}});
  CHECK_THAT(output, Contains("t18") && !Contains("warning[PIXEL-OUT-TIMING]"));
}

TEST_CASE("SystemVerilog and SystemC give the same edges on one CSI-2 lane, and on its PPI") {
  const bool pins = GENERATE(true, false);
  // The transmitter comes on just before a frame starts, to spare the edges of an idle clock.
  replay(
      {"adv7281-m", "csi2", pins ? "--video-level pins --corner max" : "--video-level word",
       "--time 3.5ms",
       "40 0F 00\n40 0C 37\n40 14 11\n40 02 54\n40 FE 88\n40 59 11\ndelay 48\n88 DE 02\n88 00 00\n",
       pins ? std::vector<std::string>{"CLKP", "D0P", "D0N", "D0_HS"}
            : std::vector<std::string>{"RxByteClkHS", "D0_RxValidHS", "D0_RxDataHS7"}});
}

TEST_CASE("SystemVerilog and SystemC give the same edges on four CSI-2 lanes") {
  std::string script =
      adv7480_builtin_script_text("hdmi-rgb888-4lane", false, {4, default_edid()}).value();
  script.insert(script.find("\n94 "), "\ndelay 22");  // Until the source sends.
  const std::string output =
      replay({"adv7480",
              "hdmi",
              "--hdmi pattern:bars --mode 64x16 --video-level pins --corner random",
              "--time 0.3ms",
              script,
              {"CLKAP", "DA0P", "DA3N", "DA2_HS"}});
  CHECK_THAT(output, Contains("t14") && !Contains("warning[DPHY-LANE-TIMING]"));
}

TEST_CASE("SystemVerilog and SystemC give the same edges on the ADV7480's pixel port") {
  replay({"adv7480",
          "hdmi",
          "--video-port pixel --video-level pins --corner min",
          "--script hdmi-pixel-out --time 2ms",
          "",
          {"LLC", "P4", "P7"}});
}

TEST_CASE("SystemVerilog and SystemC give the same edges on I2S") {
  const std::string output =
      replay({"adv7480",
              "hdmi",
              "--hdmi pattern:bars --mode 64x16 --video-level tlm --audio-level pins --corner min",
              "--time 35ms",
              "",
              {"I2S_SCLK", "I2S_LRCLK", "I2S_SDATA", "I2S_MCLK"}});
  CHECK_THAT(output, Contains("t31") && !Contains("warning[I2S-TIMING]"));
}

TEST_CASE("Two modules of one part have their own options, registers and sources") {
  const std::string output = passing_bench(
      "+test=two +on=1001 '+advsim=--level tlm --seed 6' "
      "'+advsim.chips_bench.twin=--ain1 pattern:bars --seed 8'");
  CHECK_THAT(output, Contains("bt656: advsim --chip adv7282a --level tlm --seed 6\n"));
  CHECK_THAT(output,
             Contains("twin: advsim --chip adv7282a --level tlm --ain1 pattern:bars --seed 8\n"));
  CHECK_THAT(output, Contains("read 400a 00\nread 420a 12\n"));
  CHECK_THAT(output, Contains("locked 0 1\n") && Contains("reasons 1 0\n"));
  CHECK_THAT(output, Contains("packets 1 of 1728\n") && Contains("unplugged 0\n"));
}

TEST_CASE("A module's bad option ends the simulation, naming the instance and the cause") {
  const CommandResult result = run_words(BENCH, "+test=two '+advsim.twin=--ain7 pattern:bars'");
  CHECK(result.status != 0);
  CHECK_THAT(result.output, Contains("chips_bench.twin: error[DPI-USAGE]") &&
                                Contains("the adv7282a has no AIN7"));
}

TEST_CASE("Modules and checkers report a hasty host, and obey --waive and --fatal") {
  const std::string output = passing_bench(
      "+test=hasty +on=1 '+advsim=--waive SPI-* --waive *-TOO-EARLY --waive POWER-UP-ORDER --waive "
      "RESET-*'");
  CHECK_THAT(output, Contains("counts 1 1 1 1\n") && Contains("t2 -100000\n"));
  CHECK_THAT(output, Catch::Matches("[^]*%Warning[^\n]*i2c_check: warning\\[I2C-TIMING\\][^]*"));
  CHECK_THAT(output, Contains("spi_check: note[SPI-TIMING]"));

  const CommandResult fatal =
      run_words(BENCH,
                "+test=hasty +on=1 '+advsim=--waive *' '+advsim.bt656=--fatal I2C-TIMING:t2' "
                "+verilator+error+limit+9");
  CHECK_THAT(fatal.output, Contains("bt656: error[I2C-TIMING]") && !Contains("counts"));
}

TEST_CASE("Each supply pin and the crystal input reach their checks, as errors") {
  const std::string output = passing_bench("+test=supplies +on=100 +verilator+error+limit+20");
  std::size_t at = output.find("errors 0\n");
  for (const std::string rail : {"DVDDIO", "TVDD", "DVDD", "PVDD", "AVDD", "MVDD", "CVDD"}) {
    INFO(rail << " in " << output);
    at = output.find("hdmi: error[SUPPLY-RANGE]", at + 1);
    REQUIRE(at != std::string::npos);
    CHECK_THAT(output.substr(at, output.find('\n', at) - at), Contains(" " + rail + " "));
  }
  CHECK_THAT(output, Contains("error[CRYSTAL-FREQUENCY]") && Contains("errors 8\n"));
}

TEST_CASE("The package's structs have the library's layout") {
  const std::string output =
      passing_bench("+test=layout '+advsim=--waive *' '+advsim.bt656=--ain3 pattern:bars'");
  for (int bit = 5; bit < 32; ++bit)
    CHECK_THAT(output, Contains(fmt::format("input {} {:08x}\n", bit, 1U << (bit - 5))));
  using namespace dpi::out;
  const std::pair<const char*, dpi::Bits> fields[]{
      {"SDATA_PULL", SDATA_PULL}, {"DDC_SDA_PULL", DDC_SDA_PULL}, {"CEC_PULL", CEC_PULL},
      {"INTRQ", INTRQ},           {"INTRQ_OE", INTRQ_OE},         {"GPO", GPO},
      {"GPO_OE", GPO_OE},         {"VBUS_EN", VBUS_EN},           {"TERMINATED", TERMINATED},
      {"SPI_MISO", SPI_MISO},     {"SPI_MISO_OE", SPI_MISO_OE}};
  for (const auto& [name, bits] : fields)
    CHECK_THAT(output, Contains(fmt::format("field {} {:013x}\n", name, bits.mask())));
  CHECK_THAT(output, Contains("volts 0.3 1.5\n") && Contains("AIN3 is driven"));
}
