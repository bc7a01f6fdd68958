#include <catch2/catch.hpp>

#include "advsim/models/adv7480/registers/routing.hpp"
#include "advsim/testbenches/conformance/adv7480.hpp"
#include "tests/models/adv7480/pixel_port/rig.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace advsim::adv7480;

namespace {

/// With free-run off, so that only the HDMI input's frames come.
PixelRig output_rig(bool ddr, Writes writes = {}, Corner corner = Corner::typ) {
  writes.insert(writes.begin(), {io::CP_FREE_RUN_EN, 0});
  return PixelRig(ddr ? "hdmi-pixel-out-ddr" : "hdmi-pixel-out", writes, corner);
}

PixelRig played(PixelRig rig, const hdmi::Mode& mode, int frames, Level level = Level::tlm) {
  rig.play(noise_hdmi(mode), frames, level);
  return rig;
}

std::vector<Time> rising_edges(const PixelRig& rig) {
  std::vector<Time> times;
  bool llc = false;
  for (const auto& [time, bus] : rig.sent_pins) {
    if (!std::exchange(llc, bus.llc) && bus.llc) times.push_back(time);
  }
  return times;
}

}  // namespace

TEST_CASE("HDMI's pixels leave the pixel port exactly, at one time at every level and corner") {
  const bool ddr = GENERATE(false, true);
  const bool fast = GENERATE(false, true);
  const int inverted = GENERATE(0, 1);
  CAPTURE(ddr, fast, inverted);
  const hdmi::Mode mode = small_mode(!fast, fast ? 74'250'000 : 13'500'000);
  const auto run = [&](Level level, Corner corner = Corner::typ) {
    return played(output_rig(ddr, {{io::INV_LLC, inverted}}, corner), mode, 3, level);
  };
  const PixelRig tlm = run(Level::tlm);
  CHECK(tlm.complaints().empty());
  REQUIRE(tlm.port.frames.size() == 3);
  CHECK(tlm.port.frames[2].data == noise_uyvy(mode));
  CHECK(tlm.port.frames[2].interlaced == !fast);
  CHECK(tlm.sent_lines[0].llc_half_rate == ddr);
  CHECK(tlm.sent_lines[0].clock.start == PixelRig::origin + tlm.played_lines[0] + Cp::latency);
  CHECK(tlm.csi.frames.empty());

  CHECK(run(Level::word).port.log == tlm.port.log);
  for (const Corner corner : {Corner::min, Corner::typ, Corner::max}) {
    CAPTURE(corner);
    CHECK(run(Level::pins, corner).port.log == tlm.port.log);
  }
}

TEST_CASE(
    "the output and the source have the codes of BT.656 and BT.1120 on the standards' lines") {
  // 480i has its 480 lines of picture, where BT.656 marks 487 as active.
  const auto [name, first, table] =
      GENERATE(Catch::Generators::table<std::string, int, std::string>(
          {{"576i", 1,
            "1728 bytes 1-22:AB/B6 23-310:80/9D 311-312:AB/B6 313-335:EC/F1 336-623:C7/DA "
            "624-625:EC/F1"},
           {"480i", 4,
            "1716 bytes 4-21:AB/B6 22-261:80/9D 262-265:AB/B6 266-284:EC/F1 285-524:C7/DA "
            "525-528:EC/F1"},
           {"720p60", 1, "3300 bytes 1-25:AB/B6 26-745:80/9D 746-750:AB/B6"},
           {"1080i50", 1,
            "5280 bytes 1-20:AB/B6 21-560:80/9D 561-563:AB/B6 564-583:EC/F1 584-1123:C7/DA "
            "1124-1125:EC/F1"}}));
  CAPTURE(name);
  const hdmi::Mode mode = pixel_mode(name);
  const PixelRig rig = played(output_rig(false), mode, 3 - mode.fields());
  CHECK(rig.complaints().empty());
  CHECK(code_table(rig.sent_lines, mode.width(), mode.lines_per_frame(), first) == table);
  REQUIRE_FALSE(rig.port.frames.empty());
  CHECK((rig.port.frames[0].data == noise_uyvy(mode)));

  PixelSource source("pattern:bars", {mode});
  source.port().watch(Level::tlm);
  source.advance_to(mode.frame_clock().edge(1));
  CHECK(code_table(source.port().lines.take_all(), mode.width(), mode.lines_per_frame(), first) ==
        table);
}

TEST_CASE("the pixel port and CSI-2 carry one picture at once, and the port cuts 10 bits to 8") {
  const int ten_bits = GENERATE(0, 1);
  const hdmi::Mode mode = small_mode(false, 27'000'000);
  const PixelRig rig = played(output_rig(false, {{io::CSI4_EN, 1},
                                                 {io::CP_OUT_10BIT, ten_bits},
                                                 {Field(Map::txa, "00"), 0x22},
                                                 {txa::DPHY_PWDN, 0},
                                                 {txa::MIPI_PLL_EN, 1},
                                                 {txa::ZERO_CLK_LANE, 0}}),
                              mode, 3);
  CHECK(rig.port.frames.at(2).data == noise_uyvy(mode));
  CHECK((rig.csi.frames.at(2).data == noise_uyvy(mode)) == (ten_bits == 0));
}

TEST_CASE("the pixel port keeps 00 and FF out of the picture") {
  // HDMI has those values only in RGB. Bypassed, G goes out as Y, and B as Cb.
  const Picture green = Picture::drawn({small_mode().width(), small_mode().height()},
                                       [](int, int) { return YCbCr::from_rgb(0, 1, 0); });
  PixelRig rig = output_rig(false, {{io::CP_BYPASS, 1}});
  rig.play(hdmi_source(green, small_mode(), HdmiFormat::rgb), 3);
  CHECK(rig.complaints().empty());
  CHECK(rig.port.frames.at(1).data[0] == 0x01);
  CHECK(rig.port.frames.at(1).data[1] == 0xFE);
}

TEST_CASE("with no input the pixel port has the CP's free-run") {
  PixelRig rig("hdmi-pixel-out");
  rig.chip().pixel_port().watch(Level::tlm);
  rig.run_until(0);
  rig.run_until(rig.set_up_at() + milliseconds(35));
  CHECK(rig.complaints().empty());
  CHECK(rig.port.frames.at(0).height == 480);
}

TEST_CASE("each pad's bits take it off the pixel port") {
  const auto pins_with = [](const Writes& writes) {
    int llc = 0;
    int data = 0;
    for (const auto& edge :
         played(output_rig(false, writes), small_mode(), 2, Level::pins).sent_pins) {
      llc |= edge.value.llc || edge.value.llc_driven ? 1 : 0;
      data |= edge.value.data != 0 || edge.value.data_driven ? 1 : 0;
    }
    return std::pair(llc, data);
  };
  CHECK(pins_with({}) == std::pair(1, 1));
  CHECK(pins_with({{io::TRI_LLC, 1}}) == std::pair(0, 1));
  CHECK(pins_with({{io::PDN_LLC, 1}}) == std::pair(0, 1));
  CHECK(pins_with({{io::TRI_PIX, 1}}) == std::pair(1, 0));
  CHECK(pins_with({{io::PDN_PIX, 1}}) == std::pair(1, 0));
  CHECK(pins_with({{io::PIX_OUT_EN, 0}}) == std::pair(0, 0));
  CHECK(played(output_rig(false, {{io::SD_THRU_PIX_OUT, 1}}), small_mode(), 2).sent_lines.empty());
}

TEST_CASE("PIX_OUT_EN with the pads off, as CSI-2 scripts leave it, gives the port no work") {
  PixelRig rig("hdmi-pixel-out", {{Field(Map::io, "0E"), 0xDD}});
  rig.run_until(0).chip().pixel_port().watch(Level::tlm);
  CHECK_FALSE(pixel_port_is_output(rig.chip().control().registers()));
  CHECK(rig.run_until(milliseconds(1)).sent_lines.empty());
  CHECK(rig.chip().next_event() == never);
}

TEST_CASE("LLC_DLL_PHASE delays LLC by 32nds of its period") {
  const bool ddr = GENERATE(false, true);
  const int phase = GENERATE(1, 8, 31);
  CAPTURE(ddr, phase);
  const hdmi::Mode mode = small_mode(false, 15'625'000);
  const Time period = ddr ? 64'000 : 32'000;
  const auto edges = [&](const Writes& writes) {
    return rising_edges(played(output_rig(ddr, writes), mode, 1, Level::pins));
  };
  const std::vector<Time> plain = edges({});
  const std::vector<Time> delayed = edges({{io::LLC_DLL_PHASE, phase}});
  REQUIRE(delayed.size() >= plain.size());
  CHECK((delayed[2] - plain[0]) % period == period * phase / 32);
  for (std::size_t i = 2; i < delayed.size(); ++i) {
    if (delayed[i] - delayed[i - 1] != period) FAIL("LLC stumbles at edge " << i);
  }
  if (ddr) CHECK(edges({{io::LLC_DLL_PHASE, phase}, {io::LLC_DLL_MUX, 0}}) == plain);
}

TEST_CASE("what the pixel port cannot send, or sends amiss, is a finding") {
  const hdmi::Mode video = small_mode();
  const auto outcome = [](const Writes& writes, const hdmi::Mode& input) {
    const PixelRig rig = played(output_rig(false, writes), input, 2);
    std::vector<Finding> of_chip;
    for (const Finding& finding : rig.findings.all()) {
      if (finding.id != "SOURCE-NO-EDID") of_chip.push_back(finding);
    }
    return std::pair(id_list(of_chip), !rig.sent_lines.empty());
  };
  using Outcome = std::pair<std::string, bool>;
  CHECK(outcome(format_writes(csi2::rgb888), video) == Outcome("PIXEL-OUT-FORMAT", false));
  CHECK(outcome({{io::LLC_DLL_EN, 0}}, video) == Outcome("PIXEL-OUT-LLC", false));
  CHECK(outcome({{io::LLC_DLL_DOUBLE, 0}}, video) == Outcome("PIXEL-OUT-LLC", true));
  CHECK(outcome({{io::AVCODE_INSERT_EN, 0}}, video) == Outcome("PIXEL-OUT-NO-CODES", true));
  // Repeated pixels bring a clock and a blanking that are too small for HDMI itself.
  hdmi::Mode slow = small_mode(false, 6'000'000);
  slow.repetition = 2;
  for (const hdmi::Mode& mode : {slow, small_mode(false, 148'500'000)}) {
    CHECK(outcome({}, mode) == Outcome("PIXEL-RATE", false));
  }
  hdmi::Mode cramped = video;
  cramped.horizontal = {64, 1, 1, 1};
  cramped.repetition = 5;
  CHECK(outcome({}, cramped) == Outcome("PIXEL-RATE", false));
  hdmi::Mode tall = video;
  tall.vertical.active = 721;
  CHECK(outcome({}, tall) == Outcome("PIXEL-RESOLUTION", true));

  const Bytes bare =
      played(output_rig(false, {{io::AVCODE_INSERT_EN, 0}}), video, 2).sent_lines.at(8).bytes;
  CHECK(std::count(bare.begin(), bare.end(), 0xFF) == 0);
}

TEST_CASE("the pixel port's pins measure as the data sheet's Table 3 prints") {
  std::string text;
  for (const conformance::Row& row : conformance::measure_adv7480_pixel_port()) {
    CHECK(row.verdict == conformance::Verdict::pass);
    text += row.parameter.substr(0, 4) + row.measured + ", ";
  }
  CHECK(text ==
        "t21 45 to 55 %, t22 1.00 ns, t23 1.00 ns, t24 1.00 ns, t25 1.00 ns, t26 40 to 60 %, "
        "t27 1.66 ns, t28 3.52 ns, t29 1.71 ns, t30 3.17 ns, t36 1.98 ns, t37 2.50 ns, ");
}
