#include <catch2/catch.hpp>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/testbenches/frontends/cli/program.hpp"

// Waivers, traces, trackers, margins and coverage.

using namespace advsim::test;
using Catch::Contains;

namespace {

const Arguments observed_decoder{"--chip", "adv7282a-m", "--ain1", "pattern:bars", "--frames", "2"};
const Arguments observed_hdmi{"--chip", "adv7480", "--hdmi", "pattern:bars", "--mode", "64x16"};

nlohmann::json finding_in(const Run& run, const std::string& id) {
  const nlohmann::json report = run.report();
  for (const auto& finding : report["findings"]) {
    if (finding["id"] == id) return finding;
  }
  return nullptr;
}

}  // namespace

TEST_CASE("a rule can be waived or made fatal by its id") {
  const Arguments faulty = observed_decoder + Arguments{"--fault", "crc@80ms"};
  const Run plain(faulty);
  CHECK(plain.result.status == 1);

  const Run waived(faulty + Arguments{"--waive", "csi2-crc", "--fatal", "CSI2-*"});
  CHECK(waived.result.status == 0);
  CHECK(finding_in(waived, "CSI2-CRC")["severity"] == "note");
  CHECK_THAT(waived.finding("CSI2-CRC"), Contains("waived"));

  const Run fatal(faulty + Arguments{"--fatal", "CSI2-CRC"});
  CHECK(fatal.result.status == 1);
  CHECK(fatal.report()["sim_time_s"] < 0.082);
  CHECK(plain.report()["sim_time_s"] > 0.1);

  const Run misspelt(faulty + Arguments{"--waive", "CSI-CRC"});
  CHECK(misspelt.result.status == 2);
  CHECK_THAT(misspelt.result.output, Contains("did you mean 'CSI2-CRC'"));
}

TEST_CASE("register fields and internal signals are traced by name") {
  const Run run(observed_decoder + Arguments{"--vcd", "--trace", "in_lock", "--trace", "sdp.*"});
  REQUIRE(run.result.status == 0);
  const std::string vcd = run.file("wave.vcd");
  CHECK_THAT(vcd, Contains("luma_gain"));
  const std::size_t name = vcd.find("IN_LOCK");
  REQUIRE(name != std::string::npos);
  std::istringstream declaration(vcd.substr(vcd.rfind("$var", name)));
  std::string code;
  declaration >> code >> code >> code >> code;
  // It starts at 0, and rises.
  CHECK(vcd.find("0" + code + "\n") < vcd.find("1" + code + "\n"));
  CHECK(vcd.find("1" + code + "\n") != std::string::npos);

  const Run unknown(observed_decoder + Arguments{"--vcd", "--trace", "NO_SUCH"});
  CHECK(unknown.result.status == 2);
}

TEST_CASE("trackers log each interface, alike at every level") {
  const Arguments tracked =
      observed_hdmi +
      Arguments{"--track", "--time", "120ms", "--cec-peer", "4", "--cec-send", "30ms=4f:84"};
  const Run run(tracked);
  CHECK_THAT(run.file("i2c.trk"), Contains("NUM_LANES="));
  CHECK_THAT(run.file("ddc.trk"), Contains("-> 0x00 0xff 0xff 0xff"));
  CHECK_THAT(run.file("hdmi.trk"), Contains("AVI InfoFrame: 82020D") && Contains("video locked"));
  CHECK_THAT(run.file("csi2.trk"),
             Contains("VC0 Frame Start") && Contains("RGB888, 192 bytes, CRC"));
  CHECK_THAT(run.file("i2s.trk"), Contains(" ms  00000000 00000000\n"));
  CHECK_THAT(run.file("cec.trk"), Contains("4f:84  ACK"));
  CHECK_FALSE(std::filesystem::exists(run.path("spi.trk")));

  const Run edges(tracked + Arguments{"--i2c-level", "pins", "--audio-level", "word"});
  for (const char* name : {"i2c.trk", "ddc.trk", "i2s.trk", "csi2.trk"})
    CHECK((edges.file(name) == run.file(name)));

  const Run mhl({"--chip", "adv7480", "--mhl", "pattern:bars", "--mode", "64x16", "--spi", "0",
                 "--track", "--frames", "1"});
  CHECK_THAT(mhl.file("cbus.trk"), Contains("MSC SET_HPD") && Contains("DDC SOF"));
  CHECK_THAT(mhl.file("spi.trk"), Contains("write 0x") && Contains("read 0x"));

  const Run analog({"--chip", "adv7281", "--track", "--frames", "1"});
  CHECK_THAT(analog.file("bt656.trk"),
             Contains("1728 bytes, EAV F=0 V=0 at 0, SAV F=0 V=0 at 284"));

  const Run damaged(observed_decoder + Arguments{"--track", "--fault", "crc@80ms"});
  CHECK_THAT(damaged.file("csi2.trk"), Contains(" should be "));
}

TEST_CASE("a run can give its timing margins, and gives its supply currents") {
  const Run run({"--chip", "adv7281", "--level", "pins", "--corner", "max", "--check-timing",
                 "--time", "1ms"});
  const nlohmann::json report = run.report();
  std::map<std::string, double> worst;
  for (const auto& margin : report["margins"]) {
    CHECK(margin["violations"] == 0);
    worst[margin["id"].get<std::string>() + ":" + margin["symbol"].get<std::string>()] =
        margin["worst"];
  }
  CHECK(worst.at("PIXEL-OUT-TIMING:t18") == 0);
  CHECK(worst.at("I2C-TIMING:t5") > 0);
  CHECK_THAT(run.result.output, Contains("t18"));
  CHECK(report["power"]["amperes"]["AVDD"] == Approx(0.047));
  CHECK(report["power"]["junction_c"] > 25);
  CHECK(nlohmann::json::parse(run.file("coverage.json"))["rules"]["I2C-TIMING"]["measured"] > 100);
}

TEST_CASE("coverage says what a run touched, and merges in any order") {
  const TempDir folder;
  const std::string script = folder.write("bright.txt", "40 0A 10\n40 0A 03\nw1@0x20 0x10 r1\n");
  const Run pal(observed_decoder + Arguments{"--script", "cvbs", "--script", script});
  const Run ntsc(observed_decoder + Arguments{"--standard", "ntsc", "--fault", "crc@80ms"});
  const Run hdmi(observed_hdmi + Arguments{"--time", "100ms"});

  const CommandResult merged =
      run_advsim({"coverage", "--json", pal.path(""), ntsc.path(""), hdmi.path("")});
  const std::string two = folder.write(
      "two.json",
      run_advsim({"coverage", "--json", hdmi.path(""), ntsc.path("coverage.json")}).output);
  CHECK(run_advsim({"coverage", "--json", two, pal.path("")}).output == merged.output);

  nlohmann::json json = nlohmann::json::parse(merged.output);
  CHECK(json["runs"] == 3);
  nlohmann::json& decoder = json["chips"]["adv7282a-m"];
  CHECK(decoder["fields"]["user.BRI"] ==
        nlohmann::json{{"reads", 0}, {"writes", 2}, {"ones", 0x13}, {"zeros", 0xFF}});
  CHECK(decoder["fields"]["user.IN_LOCK"]["reads"] == 1);
  CHECK_FALSE(decoder["fields"].contains("user.HUE"));
  CHECK(decoder["modes"]["standard"]["pal"] == 1);
  CHECK(decoder["modes"]["input"]["INSEL=0"] == 2);
  CHECK(json["chips"]["adv7480"]["modes"]["raster"]["64x16p"] == 1);
  CHECK(json["rules"]["CSI2-CRC"]["raised"] == 1);

  const std::string holes = run_advsim({"coverage", "--holes", two, pal.path("")}).output;
  CHECK_THAT(holes, Contains("not user.HUE\n") && !Contains("not user.BRI\n") &&
                        Contains("not CSI2-ECC\n"));
}

TEST_CASE("a file that is not coverage is refused with its name and the cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{"{\n\"format\": 1,\n oops", "line 3"},
       {R"({"format": 2})", "another release"},
       {R"({"format": 1, "runs": -1})", "whole number"},
       {R"({"format": 1, "runs": 1, "rules": {}})", "'chips' not found"}}));
  const TempDir folder;
  const CommandResult result = run_advsim({"coverage", folder.write("bad.json", text)});
  CHECK(result.status == 2);
  CHECK_THAT(result.output, Contains("bad.json") && Contains(cause));
}
