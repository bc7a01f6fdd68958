#include <catch2/catch.hpp>
#include <map>
#include <regex>
#include <sstream>

#include "tests/support/files.hpp"

using namespace advsim::test;

namespace {

/// A pin table's mnemonics by type. Supplies, grounds and TEST are inputs. A pin with two names has
/// its first, and P stands for P7 to P0.
struct Pinout {
  std::string module, inputs, outputs, inouts;
};

std::vector<Pinout> pinouts() {
  const std::string in =
      "DGND EPAD DVDDIO DVDD PVDD AVDD XTALN RESET ALSB SCLK PWRDWN AIN1 AIN2 AIN3 AIN4 ";
  const std::string out = "XTALP VREFP VREFN INTRQ ";
  const std::string mipi = "GPO2 GPO1 GPO0 D0P D0N CLKP CLKN";
  return {
      {"adv7281", in + "DIAG1 DIAG2", out + "P LLC", "SDATA"},
      {"adv7281_m", in + "MVDD AIN5 AIN6 DIAG1 DIAG2", out + mipi, "SDATA"},
      {"adv7281_ma", in + "MVDD AIN5 AIN6 AIN7 AIN8", out + mipi, "SDATA"},
      {"adv7282a", in + "DIAG1 DIAG2", out + "P LLC", "SDATA"},
      {"adv7282a_m", in + "MVDD AIN5 AIN6 DIAG1 DIAG2", out + mipi, "SDATA"},
      {"adv7480",
       "GND RX2P RX1P RX0P RXCP DDC_SCL MVDD CVDD RX2N RX1N RX0N RXCN CD_SENSE TVDD RX_5V DVDD "
       "AVDD "
       "TEST DVDDIO SPI_MOSI SPI_CS RESET PVDD SCLK XTALP SPI_SCLK ALSB",
       "I2S_SDATA VBUS_EN I2S_SCLK CLKAN CLKAP I2S_LRCLK I2S_MCLK DA0N DA0P INTRQ3 DA1N DA1P "
       "INTRQ2 "
       "DA2N DA2P INTRQ1 DA3N DA3P SPI_MISO XTALN",
       "DDC_SDA HPD CEC P LLC SDATA"},
  };
}

}  // namespace

TEST_CASE("The six modules pass Verilator's lint, and have the data sheets' pins and no others") {
  const Pinout pinout = GENERATE(from_range(pinouts()));
  const TempDir folder;
  const std::string chips = RTL_STUBS "/chips/";
  const CommandResult lint =
      run_command({VERILATOR, "--xml-only", "--xml-output", folder.path("top.xml"), "--Mdir",
                   folder.path("obj"), "-Wall", "--timing", "-F", chips + "advsim.f",
                   chips + pinout.module + ".sv"});
  INFO(pinout.module << ": " << lint.output);
  REQUIRE(lint.status == 0);

  std::map<std::string, std::string> expected;
  for (const auto& [direction, names] :
       {std::pair{"input", pinout.inputs}, {"output", pinout.outputs}, {"inout", pinout.inouts}}) {
    std::istringstream words(names);
    for (std::string name; words >> name;) expected[name] = direction;
  }

  std::string xml = read_file(folder.path("top.xml"));
  xml = xml.substr(xml.find("topModule=\"1\""));
  xml = xml.substr(0, xml.find("</module>"));
  const std::regex port("<var [^>]*? name=\"(\\w+)\"[^>]* dir=\"(\\w+)\" pinIndex");
  std::map<std::string, std::string> found;
  for (std::sregex_iterator match(xml.begin(), xml.end(), port), end; match != end; ++match)
    found[(*match)[1]] = (*match)[2];
  CHECK(found == expected);
}
