#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/stimuli/host/script/mhl_builtins.hpp"
#include "tests/models/adv7480/mhl/rig.hpp"

namespace advsim::test {
namespace {

using namespace adv7480;

/// Every pixel differs from its neighbours, in each component.
Picture noise(const hdmi::Mode& mode) {
  return Picture::drawn({mode.width(), mode.height()}, [](int x, int row) {
    return YCbCr::from_rgb(x % 251 / 250.0, row % 241 / 240.0, (x * 7 + row * 3) % 239 / 238.0);
  });
}

Frame locked_frame(MhlRig& rig) {
  for (int i = 0; i < 1000 && !rig.control().locked(); ++i) rig.run(milliseconds(1));
  REQUIRE(rig.control().locked());
  rig.next_frame();
  return rig.next_frame();
}

std::vector<std::int32_t> last_samples(MhlRig& rig, std::size_t count) {
  std::vector<std::int32_t> all;
  for (const AudioBlock& block : rig.board.audio.take_all())
    all.insert(all.end(), block.samples.begin(), block.samples.end());
  REQUIRE(all.size() >= count);
  return {all.end() - count, all.end()};
}

/// The same picture and sound, by both kinds of cable. Gives the rig that has the MHL one.
MhlRig compare_with_hdmi(const ScriptPlan& plan, const HdmiSourceOptions& options,
                         const MhlSourceOptions& mhl, Time span = milliseconds(100)) {
  HdmiSourceOptions clear = options;
  clear.hdcp.reset();
  MhlRig plain(plan_of(builtin_text("hdmi-rgb888")), {}, HdmiSource(noise(options.mode), clear));
  plain.run_script();
  const Frame wanted = locked_frame(plain);
  REQUIRE(wanted.width == options.mode.width());

  MhlRig rig(plan, MhlSource(HdmiSource(noise(options.mode), options), mhl));
  rig.run_script();
  CHECK((locked_frame(rig).data == wanted.data));
  plain.run(milliseconds(100));
  rig.run(span);
  CHECK((rig.next_frame().data == wanted.data));
  const std::vector<std::int32_t> heard = last_samples(rig, 400);
  const std::vector<std::int32_t> tone = last_samples(plain, 4000);
  CHECK(*std::max_element(heard.begin(), heard.end()) > 1 << 26);
  CHECK(std::search(tone.begin(), tone.end(), heard.begin(), heard.end()) != tone.end());
  CHECK(rig.warnings() == std::vector<std::string>{});
  CHECK(rig.diagnosis() == std::vector<std::string>{});
  return rig;
}

TEST_CASE("mhl-rgb888 goes from cable in to 720p60 and sound") {
  MhlSourceOptions options;
  options.lag_bits = 10;
  MhlRig rig = compare_with_hdmi(plan_of(builtin_text("mhl-rgb888")), in_mode("720p60"), options);
  CHECK(rig.mhl().hdmi().edid() == default_edid());
  const mhl::Capabilities& read = rig.mhl().host().sink_capabilities();
  CHECK(I2cBytes(read.begin(), read.end()) == rig.read(0x00, 16));
  CHECK((read[1] == 0x21 && read[13] == 64));
  CHECK((rig.control().pins().vbus_en && !rig.control().pins().hpd));
}

TEST_CASE("mhl-rgb888 works with the host on SPI") {
  const Adv7480ScriptOptions options{4, default_edid(), false, ScriptSpi{}};
  // With no I2C address, the CBUS map can only be reached over SPI.
  std::string script = mhl_builtin_script_text("mhl-rgb888", false, options).value_or("");
  script.insert(script.find("E0 0F"), "E0 F9 00\n");
  ScriptPlan plan = plan_of(script);
  plan.spi = options.spi;
  compare_with_hdmi(plan, in_mode("480p"), prompt_source());
}

TEST_CASE("an encrypted picture and its sound cross MHL, past frame 256") {
  HdmiSourceOptions options = in_mode("480p");
  options.mode.vic = 0;
  options.mode.vertical.active = 48;
  options.hdcp.emplace();
  MhlRig rig = compare_with_hdmi(plan_of(builtin_text("mhl-rgb888")), options, prompt_source(),
                                 options.mode.frame_clock().edge(310));
  const HdcpStatus status = rig.mhl().hdmi().hdcp_status();
  CHECK((status.authenticated && status.authentications == 1 && status.failures == 0));
  CHECK(status.ri_matches >= 2);
  CHECK(rig.peek(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 1);
}

TEST_CASE("HDMI and MHL swap on one port without a reset, each with its own EDID") {
  EdidBytes mhl_edid = default_edid();
  mhl_edid[12] ^= 0x55;
  mhl_edid[127] = edid_layout::checksum(mhl_edid, 0);
  MhlSourceOptions later = prompt_source();
  later.plugged = false;
  MhlRig rig(plan_of(builtin_text("mhl-rgb888", mhl_edid)), bars_source("576p", later),
             HdmiSource("pattern:bars", in_mode("640x480p60")));

  const auto expect_hdmi = [&] {
    CHECK(locked_frame(rig).width == 640);
    CHECK(rig.board.source().edid() == default_edid());
    CHECK((rig.control().pins().hpd && !rig.control().pins().vbus_en &&
           rig.peek(cbus::MHL_MODE) == 0));
  };
  expect_hdmi();

  rig.board.source().unplug(rig.now());
  rig.mhl().plug(rig.now() + milliseconds(1));
  rig.run(milliseconds(50));
  const Adv7480Control::Pins& pins = rig.control().pins();
  CHECK((!pins.hpd && !pins.terminated && pins.vbus_en && !rig.control().locked()));
  CHECK((rig.peek(cbus::VBUS_DET) == 1 && rig.peek(io::CABLE_DET_A_RAW) == 0));
  rig.run_script();
  CHECK(locked_frame(rig).height == 576);
  CHECK(rig.mhl().hdmi().edid() == mhl_edid);
  CHECK((pins.terminated && rig.peek(io::CABLE_DET_A_RAW) == 1));

  rig.mhl().unplug(rig.now());
  rig.run(milliseconds(1));
  CHECK(!rig.control().locked());
  CHECK(rig.diagnosis() == std::vector<std::string>{"NO-5V"});
  rig.board.source().plug(rig.now());
  expect_hdmi();
  CHECK(!rig.board.findings.has(Severity::error));
}

TEST_CASE("the diagnosis leads from an HDMI script to an MHL picture") {
  using Reasons = std::vector<std::string>;
  MhlRig rig(plan_of(builtin_text("hdmi-rgb888")), bars_source("480p"));
  rig.run_script();
  const auto follow = [&](const Reasons& expected) {
    REQUIRE(rig.diagnosis() == expected);
    for (const Finding& reason : rig.board.diagnose()) rig.cure(reason);
    rig.run(milliseconds(1));
  };
  follow({"MHL-DISCOVERY-OFF", "MHL-NO-VBUS"});
  CHECK(rig.diagnosis() == Reasons{"MHL-NOT-DISCOVERED"});
  rig.run(milliseconds(390));
  follow({"MHL-PATH-CLOSED"});
  follow({"MHL-PATH-CLOSED"});
  rig.run(milliseconds(20));
  CHECK(rig.diagnosis() == Reasons{"NO-TMDS-CLOCK"});
  CHECK(rig.command(0x60, 0x30, 0x01) == 1);
  CHECK(locked_frame(rig).width == 720);

  rig.mhl().hdmi().change_mode(rig.now(), *hdmi::find_mode("1024x768p75"));
  rig.run(milliseconds(5));
  CHECK(rig.diagnosis() == Reasons{"MHL-VIDEO-REFUSED"});
  CHECK(rig.warnings() == Reasons{"MHL-CLOCK-HIGH"});
  rig.mhl().hdmi().change_mode(rig.now(), *hdmi::find_mode("1024x768p70"));
  CHECK(locked_frame(rig).width == 1024);
  CHECK(rig.peek(cbus::MHL_TMDS_REFUSED) == 0);
}

}  // namespace
}  // namespace advsim::test
