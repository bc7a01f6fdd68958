#include <catch2/catch.hpp>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/stimuli/host/script/pixel_builtins.hpp"
#include "tests/models/adv7480/pixel_port/input_rig.hpp"
#include "tests/models/adv7480/pixel_port/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace advsim::adv7480;

namespace {

/// Some small frames.
constexpr Time short_run = microseconds(2900);

const char* input_script(bool ddr) { return ddr ? "pixel-in-ddr" : "pixel-in"; }

Adv7480Settings input_settings(bool ddr, const Writes& writes = {}) {
  return after_script(input_script(ddr), writes);
}

PixelRig fed(PixelRig rig, PixelSource source, Time end = short_run) {
  rig.plug(std::move(source));
  rig.run_until(end);
  return rig;
}

InputRig fed_alone(const Adv7480Settings& settings, PixelSource source, Level level = Level::tlm,
                   Time end = short_run) {
  return InputRig(settings).run(std::move(source), level, end);
}

/// Small frames of 16 lines, rows on lines 5 to 12, after `spoil` has had a row of the twelfth.
PixelRig spoiled(const std::function<void(Bt656Line&)>& spoil) {
  PixelSource source = noise_source({small_mode()});
  source.port().watch(Level::tlm);
  source.advance_to(short_run);
  std::vector<Bt656Line> lines = source.port().lines.take_all();
  spoil(lines.at(11 * 16 + 7));
  PixelRig rig("pixel-in");
  for (const Bt656Line& line : lines) rig.send(line);
  rig.run_until(short_run);
  return rig;
}

void ffmpeg(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"ffmpeg", "-v", "error", "-nostdin"});
  const CommandResult result = run_command(arguments);
  INFO(result.output);
  REQUIRE(result.status == 0);
}

}  // namespace

TEST_CASE("the pixel port's input reaches CSI-2 exactly, at one time at every level and corner") {
  const bool ddr = GENERATE(false, true);
  const bool doubled = GENERATE(false, true);
  CAPTURE(ddr, doubled);
  PixelSourceOptions options{small_mode(ddr != doubled), ddr, doubled};
  const PixelRig chip = fed(PixelRig(input_script(ddr)), noise_source(options));
  CHECK(chip.complaints().empty());
  CHECK(chip.locked());
  REQUIRE(chip.csi.frames.size() >= 2);
  CHECK(chip.csi.frames.back().data == noise_uyvy(options.mode));
  CHECK(chip.csi.frames.back().interlaced == options.mode.interlaced);

  const Adv7480Settings settings = input_settings(ddr);
  const InputRig tlm = fed_alone(settings, noise_source(options));
  CHECK(tlm.input.diagnose(short_run).empty());
  REQUIRE(tlm.frames >= 2);
  CHECK(fed_alone(settings, noise_source(options), Level::word).log == tlm.log);
  for (const Corner corner : {Corner::min, Corner::max}) {
    options.corner = corner;
    const InputRig pins = fed_alone(settings, noise_source(options), Level::pins);
    CHECK(pins.log == tlm.log);
    CHECK(pins.complaints().empty());
  }
}

TEST_CASE("a register write in the middle of a line acts alike at every level") {
  const auto run = [](Level level) -> InputRig {
    InputRig rig(input_settings(false));
    rig.input.put({microseconds(1903), input_settings(false, {{io::PDN_PIX, 1}})});
    rig.input.put({microseconds(1951), input_settings(true)});
    rig.input.put({microseconds(2002), input_settings(false)});
    return rig.run(noise_source({small_mode()}), level, short_run);
  };
  const InputRig tlm = run(Level::tlm);
  CHECK(tlm.frames >= 2);
  CHECK(tlm.log != fed_alone(input_settings(false), noise_source({small_mode()})).log);
  CHECK(run(Level::word).log == tlm.log);
  CHECK(run(Level::pins).log == tlm.log);
}

TEST_CASE("a video comes out of CSI-2 as ffmpeg packs it, and its end unplugs the pixel port") {
  const auto [name, ddr] = GENERATE(table<std::string, bool>(
      {{"480i", true}, {"576i", false}, {"720p60", false}, {"1080i50", true}}));
  CAPTURE(name);
  const hdmi::Mode mode = pixel_mode(name);
  const TempDir folder;
  ffmpeg({"-f", "lavfi", "-i",
          fmt::format("testsrc2=s={}x{}:r={}/{},format=yuv422p,lutyuv=clipval:clipval:clipval",
                      mode.width(), mode.height(), mode.frame_clock().numerator(),
                      mode.frame_clock().denominator()),
          "-frames:v", "2", folder.path("in.y4m")});
  ffmpeg(
      {"-i", folder.path("in.y4m"), "-pix_fmt", "uyvy422", "-f", "rawvideo", folder.path("raw")});
  const std::string raw = read_file(folder.path("raw"));

  const Time end = mode.frame_clock().edge(2) + milliseconds(1);
  const auto source = [&, at_ddr = ddr] {
    return PixelSource(folder.path("in.y4m"), {mode, at_ddr, at_ddr});
  };
  const PixelRig rig = fed(PixelRig(input_script(ddr)), source(), end);
  CHECK(rig.complaints().empty());
  REQUIRE(rig.csi.frames.size() == 1);
  CHECK((rig.csi.frames[0].data == Bytes(raw.begin() + raw.size() / 2, raw.end())));
  CHECK_FALSE(rig.locked());
  const InputRig alone = fed_alone(input_settings(ddr), source(), Level::tlm, end);
  CHECK(id_list(alone.input.diagnose(end)) == "PIXEL-IN-NO-CLOCK");
}

TEST_CASE("the pixel source gives a PNG the matrix of its mode, and reports bad input") {
  const TempDir folder;
  ffmpeg({"-f", "lavfi", "-i", "color=red:s=16x16,format=rgb24", "-frames:v", "1",
          folder.path("red.png")});
  const auto first_pixels = [&](const std::string& mode) {
    PixelSource source(folder.path("red.png"), {pixel_mode(mode)});
    source.port().watch(Level::tlm);
    source.advance_to(milliseconds(3));
    const Bytes bytes = source.port().lines.take_all().back().bytes;
    return Bytes(bytes.end() - 4, bytes.end());
  };
  CHECK(first_pixels("576i") == Bytes{90, 81, 240, 81});
  CHECK(first_pixels("720p60") == Bytes{102, 63, 240, 63});

  const std::string cut = folder.write("cut.y4m", "YUV4MPEG2 W2 H2 Cmono\nFRAME\nabcdFRAME\nab");
  CHECK(fed(PixelRig("pixel-in"), PixelSource(cut, {small_mode()})).complaints() ==
        "PIXEL-SOURCE-DAMAGED");
  CHECK_THROWS_AS(pixel_mode("secam"), InputError);
  hdmi::Mode odd = small_mode();
  odd.horizontal.active = 63;
  CHECK_THROWS_AS(PixelSource("pattern:bars", {odd}), InputError);
}

TEST_CASE("each of t21 to t25 is a finding when the source breaks it") {
  const auto complaints = [](bool ddr, const std::function<void(Bt656Drive&)>& change) {
    PixelSourceOptions options{small_mode(), ddr};
    change(options.drive.emplace(timing::adv7480_pixel::input_drive(Corner::min)));
    return fed_alone(input_settings(ddr), noise_source(options), Level::pins, microseconds(220))
        .complaints();
  };
  for (const bool ddr : {false, true}) {
    CHECK(complaints(ddr, [](Bt656Drive& d) { d.high_permille = 449; }) == "PIXEL-IN-TIMING/t21");
    CHECK(complaints(ddr, [](Bt656Drive& d) { d.high_permille = 551; }) == "PIXEL-IN-TIMING/t21");
    CHECK(complaints(ddr, [](Bt656Drive& d) { d.rising.setup = 999; }) == "PIXEL-IN-TIMING/t22");
    CHECK(complaints(ddr, [](Bt656Drive& d) { d.rising.hold = 999; }) == "PIXEL-IN-TIMING/t23");
  }
  CHECK(complaints(true, [](Bt656Drive& d) { d.falling.setup = 999; }) == "PIXEL-IN-TIMING/t24");
  CHECK(complaints(true, [](Bt656Drive& d) { d.falling.hold = 0; }) == "PIXEL-IN-TIMING/t25");
}

TEST_CASE("a fault in the input's codes or lines is a finding, and the input recovers") {
  constexpr std::size_t sav = 127;
  const auto check = [](const std::string& expected, const std::function<void(Bt656Line&)>& spoil) {
    const PixelRig rig = spoiled(spoil);
    CHECK_THAT(rig.complaints(), Catch::StartsWith(expected));
    REQUIRE(rig.csi.frames.size() >= 2);
    CHECK(rig.csi.frames.back().data == noise_uyvy(small_mode()));
    return rig.csi.frames.size();
  };
  const std::size_t all = spoiled([](Bt656Line&) {}).csi.frames.size();
  CHECK(check("PIXEL-IN-CODE/corrected", [](Bt656Line& line) { line.bytes[3] ^= 0x10; }) == all);
  CHECK(check("PIXEL-IN-CODE/lost", [](Bt656Line& line) { line.bytes[sav] ^= 0x03; }) < all);
  CHECK(check("PIXEL-IN-CODE/order", [](Bt656Line& line) { line.bytes[sav] = 0xAB; }) < all);
  const auto shorten = [](int count) {
    return [count](Bt656Line& line) { line.bytes.resize(line.clock.cycles -= count); };
  };
  CHECK(check("PIXEL-IN-RASTER/pairs", shorten(1)) < all);
  CHECK(check("PIXEL-IN-RASTER/change", shorten(4)) < all);
}

TEST_CASE("the input passes over an ancillary packet that holds a timing code") {
  const PixelRig rig = spoiled([](Bt656Line& line) {
    const Bytes packet{0x00, 0xFF, 0xFF, 0x55, 0x45, 0x41, 0xFF, 0x00, 0x00, 0x80, 0x40};
    std::copy(packet.begin(), packet.end(), &line.bytes[4]);
  });
  REQUIRE(rig.csi.frames.size() >= 2);
  CHECK(rig.csi.log == spoiled([](Bt656Line&) {}).csi.log);
}

TEST_CASE("an input that the pixel port cannot take gives no frame, and the reason") {
  const Level level = GENERATE(Level::tlm, Level::word);
  const auto outcome = [&](bool ddr, const PixelSourceOptions& options) {
    const Time end = microseconds(700);
    const InputRig rig = fed_alone(input_settings(ddr), noise_source(options), level, end);
    CHECK_FALSE(rig.input.locked());
    return rig.complaints() + ", " + id_list(rig.input.diagnose(end));
  };
  CHECK(outcome(true, {small_mode()}) == "PIXEL-IN-NOT-DDR, PIXEL-IN-NOT-LOCKED");
  CHECK(outcome(false, {small_mode(), true}) == ", PIXEL-IN-NO-CODES");
  CHECK(outcome(false, {small_mode(false, 76'000'000)}) == "PIXEL-RATE/clock, PIXEL-IN-NOT-LOCKED");
  CHECK(outcome(true, {small_mode(false, 13'000'000), true}) ==
        "PIXEL-RATE/clock, PIXEL-IN-NOT-LOCKED");
  hdmi::Mode long_lines = small_mode();
  long_lines.horizontal.back_porch = 1400;
  CHECK(outcome(false, {long_lines}) == "PIXEL-RATE/line, PIXEL-IN-NOT-LOCKED");
}

TEST_CASE("the input's diagnosis names each register that stops its picture") {
  const auto [field, value, id] = GENERATE(table<Field, int, std::string>({
      {io::CSI4_EN, 0, "CSI-NOT-ROUTED"},
      {io::CSI4_IN_SEL, 2, "CSI-NOT-ROUTED"},
      {io::PDN_LLC, 1, "PIXEL-IN-PADS"},
      {io::PDN_PIX, 1, "PIXEL-IN-PADS"},
      {txa::DPHY_PWDN, 1, "DPHY-OFF"},
      {txa::MIPI_PLL_EN, 0, "CSI-PLL-OFF"},
      {txa::CSITX_PWRDN, 1, "CSI-TX-OFF"},
      {txa::ZERO_CLK_LANE, 1, "CLOCK-LANE-HELD"},
  }));
  const Writes writes{{field, value}};
  const PixelSource source = noise_source({small_mode()});
  CHECK(fed(PixelRig("pixel-in", writes), source).csi.frames.empty());
  const InputRig rig = fed_alone(input_settings(false, writes), source);
  CHECK(id_list(rig.input.diagnose(short_run)) == id);
}

TEST_CASE("the input's diagnosis gives the writes that cure it") {
  CHECK_THAT(id_list(PixelInput().diagnose(0)), Catch::StartsWith("POWERED-DOWN CSI-NOT-ROUTED"));
  const InputRig rig(input_settings(false, {{io::PIX_OUT_EN, 1}, {io::TRI_PIX, 0}}));
  const std::vector<Finding> reasons = rig.input.diagnose(0, true);
  REQUIRE(id_list(reasons) == "PIXEL-IN-PADS");
  CHECK_THAT(reasons[0].remedy, Catch::EndsWith("w2@0x71 0x0e 0xf3"));
}

TEST_CASE("the pixel port's built-ins take a lane count and -ddr") {
  const Registers registers = after_script("PIXEL-IN-ddr-1lane").registers;
  CHECK(registers[txa::NUM_LANES] == 1);
  CHECK(registers[io::SD_DDR_OUT] == 1);
  CHECK(after_script("hdmi-pixel-out").registers[txa::CSITX_PWRDN] == 1);
  CHECK_FALSE(pixel_builtin_script_text("pixel-out", false, {}));
  CHECK_THROWS_WITH(pixel_builtin_script_text("pixel-in-3lane", false, {}),
                    Catch::Contains("pixel-in-3lane") && Catch::Contains("not 3"));
}
