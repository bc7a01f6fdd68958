#include <catch2/catch.hpp>

#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "tests/stimuli/hdmi/hdcp/rig.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {
namespace {

using namespace adv7480;
using Ids = std::vector<std::string>;

// With "wait=2ms" the link is encrypted well before `settled`. 128 frames take 25.5 ms.
constexpr Time settled = milliseconds(100);
constexpr Time ri_period = milliseconds(26);

void check_healthy(const HdcpRig& rig, int authentications) {
  CHECK(rig.source.hdcp_status().authenticated);
  CHECK(rig.source.hdcp_status().authentications == authentications);
  CHECK(rig.get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 1);
  CHECK(rig.frames.back().start > rig.now - milliseconds(1));
  CHECK(rig.snowy_frames(rig.now - milliseconds(5)) == 0);
}

TEST_CASE("An encrypted picture and its sound equal the clear ones, past frame 256") {
  const auto [hdcp, format, mode] = GENERATE(table<std::string, HdmiFormat, std::string>({
      {"on", HdmiFormat::rgb, "64x16"},
      {"wait=2ms", HdmiFormat::dvi, "64x16"},
      {"wait=2ms,1.1", HdmiFormat::dvi, "64x16"},
      {"wait=2ms,1.1", HdmiFormat::ycbcr422, "32x16i@13.5MHz,x2"},
      {"wait=2ms", HdmiFormat::rgb, "88x8"},          // The window straddles two lines.
      {"wait=2ms", HdmiFormat::rgb, "1000x2@54MHz"},  // It shares VSYNC's line with an island.
  }));
  CAPTURE(hdcp, mode);
  const Time end = milliseconds(hdcp == "on" ? 250 : 160);
  HdcpRig clear(hdcp_options("", format, mode));
  HdcpRig rig(hdcp_options(hdcp, format, mode));
  clear.run_to(end);
  rig.run_to(end);

  CHECK(rig.wire_hash != clear.wire_hash);
  CHECK(rig.frames.size() * rig.source.mode().fields() > 256);
  CHECK((rig.frames == clear.frames));
  CHECK((rig.samples == clear.samples));
  if (format != HdmiFormat::dvi) {
    CHECK(std::any_of(rig.samples.end() - 50, rig.samples.end(),
                      [](const AudioFrame& frame) { return frame[0] > 1'000'000; }));
  }
  const HdcpStatus status = rig.source.hdcp_status();
  CHECK(status.ri_matches >= 2);
  CHECK((status.pj_matches >= 16) == (hdcp.find("1.1") != hdcp.npos));
  CHECK(status.ksvs == std::vector<hdcp::Ksv>{0x511EF21ACD});
  CHECK(rig.hdcp_findings() == Ids{});
  CHECK(rig.findings.all().size() == clear.findings.all().size());

  for (const Field& bit :
       {hdmi_map::HDMI_CONTENT_ENCRYPTED, io::HDMI_ENCRPT_A_RAW, io::AKSV_UPDATE_A_RAW}) {
    CHECK(rig.get(bit) == 1);
    CHECK(clear.get(bit) == 0);
  }
  CHECK(rig.get(hdmi_map::HDCP_KEYS_READ) == 1);
  CHECK(rig.get(rep::BKSV) == 0xCD);
  CHECK(rig.get(rep::AKSV) == 0x14);
  CHECK(rig.get(rep::BSTATUS_HDMI_MODE) == (format != HdmiFormat::dvi));
}

TEST_CASE("A wrong key or a lost frame gives snow, a mismatch and a finding, and then recovery") {
  const std::string fault = GENERATE("wrong-key", "lost-frame");
  const HdmiFormat format = GENERATE(HdmiFormat::rgb, HdmiFormat::dvi);
  CAPTURE(fault, format);
  HdcpRig rig(hdcp_options("wait=2ms," + fault + "=100ms", format));
  check_healthy(rig.run_to(settled), 1);
  CHECK(rig.snowy_frames() == 0);
  const int matches = rig.source.hdcp_status().ri_matches;

  check_healthy(rig.wait(3 * ri_period), 2);
  REQUIRE(rig.hdcp_findings() == Ids{"SOURCE-HDCP-RI Ri"});
  CHECK(rig.snowy_frames() > 10);
  CHECK(rig.snowy_frames(settled + ri_period + milliseconds(1)) == 0);
  CHECK(rig.findings.has("HDMI-PACKET-LOST") == (format != HdmiFormat::dvi));
  CHECK(rig.source.hdcp_status().ri_matches > matches);
  CHECK(rig.source.hdcp_status().failures == 1);
}

TEST_CASE("Three wrong values of Pj restart the authentication") {
  HdcpRig rig(hdcp_options("wait=2ms,1.1,lost-frame=100ms"));
  check_healthy(rig.run_to(settled + ri_period), 2);
  CHECK(rig.hdcp_findings() == Ids{"SOURCE-HDCP-PJ"});
  CHECK((rig.snowy_frames() > 32 && rig.snowy_frames() < 54));
}

TEST_CASE("The source encrypts only once R0' matches") {
  const auto [hdcp, seed, recovers] =
      GENERATE(table<std::string, std::optional<std::uint64_t>, bool>(
          {{"bad-key-until=100ms", std::nullopt, true},
           {"keys=7,bad-key-until=100ms", 7, true},
           {"keys=7", 8, false},
           {"on", 7, false}}));
  Adv7480Options chip;
  chip.hdcp_key_seed = seed;
  HdcpRig rig(hdcp_options("wait=2ms," + hdcp), chip);
  CHECK(rig.run_to(settled).hdcp_findings() == Ids{"SOURCE-HDCP-RI R0"});
  CHECK(rig.get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 0);
  CHECK(rig.wait(milliseconds(100)).get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == recovers);
  CHECK(rig.snowy_frames() == 0);
}

TEST_CASE("AVMUTE pauses encryption and keeps the authentication") {
  HdcpRig rig(hdcp_options(GENERATE("wait=2ms", "wait=2ms,1.1")));
  rig.run_to(settled).source.set_av_mute(settled, true);
  CHECK(rig.wait(milliseconds(7)).get(hdmi_map::AV_MUTE) == 1);
  CHECK(rig.get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 0);
  const int matches = rig.source.hdcp_status().ri_matches;
  rig.source.set_av_mute(rig.now, false);
  check_healthy(rig.wait(ri_period), 1);
  CHECK(rig.source.hdcp_status().ri_matches > matches);
  CHECK(rig.snowy_frames() == 0);
}

TEST_CASE("The source authenticates again after whatever breaks the link") {
  HdcpRig rig(hdcp_options("wait=2ms"));
  rig.run_to(settled).set(io::AKSV_UPDATE_A_CLR, 1);
  CHECK(rig.get(io::AKSV_UPDATE_A_RAW) == 0);
  Ids expected;
  SECTION("a change of mode") { rig.source.change_mode(rig.now, parse_hdmi_mode("64x16@25MHz")); }
  SECTION("hot plug") {
    rig.set(hdmi_map::HPA_MANUAL, 1);
    rig.set(hdmi_map::HPA_MAN_VALUE_PORT_A, 0);
    CHECK(rig.wait(milliseconds(1)).get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 0);
    rig.set(hdmi_map::HPA_MAN_VALUE_PORT_A, 1);
  }
  SECTION("a receiver that was powered down") {
    rig.set(io::RX_PDN, 1);
    CHECK(rig.get(rep::AKSV) == 0);
    rig.set(io::RX_PDN, 0);
    expected = {"HDCP-NOT-AUTHENTICATED", "SOURCE-HDCP-RI Ri"};
  }
  SECTION("the host's HDCP reset") {
    rig.set(hdmi_map::HDCP_REPT_EDID_RESET, 1);
    expected = {"HDCP-NOT-AUTHENTICATED", "SOURCE-HDCP-RI Ri"};
  }
  SECTION("the cable") {
    rig.source.unplug(rig.now);
    CHECK(rig.wait(milliseconds(1)).get(rep::AKSV) == 0);
    rig.source.plug(rig.now);
  }
  SECTION("a port that does not answer") {
    const Field bit = GENERATE(hdmi_map::DDC_PWRDN, hdmi_map::HDCP_A0);
    rig.set(bit, 1);
    CHECK(rig.wait(ri_period).get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 0);
    rig.set(bit, 0);
    rig.wait(milliseconds(70));
    expected = {"SOURCE-NO-HDCP refused"};
  }
  SECTION("a main reset") {
    rig.write(Map::io, io::MAIN_RESET.address(), {0xFF});
    CHECK(rig.wait(milliseconds(5)).get(hdmi_map::HDCP_KEYS_READ) == 0);
    rig.start_up();
    CHECK(rig.get(rep::BKSV) == 0xCD);
  }
  check_healthy(rig.wait(milliseconds(50)), 2);
  CHECK(rig.get(io::AKSV_UPDATE_A_RAW) == 1);
  CHECK(rig.hdcp_findings() == expected);
}

TEST_CASE("Neither relayed DDC nor the length of runs changes what happens") {
  const HdmiSourceOptions options = hdcp_options("wait=2ms,1.1,wrong-key=90ms");
  HdcpRig direct(options);
  HdcpRig relayed(options, {}, true);
  relayed.source.set_run_length(37);
  direct.run_to(milliseconds(135)).source.unplug(direct.now + microseconds(10));
  check_healthy(relayed.run_to(direct.now), 2);
  relayed.source.unplug(direct.now + microseconds(10));
  CHECK(relayed.source.edid() == default_edid());
  CHECK((relayed.wait(milliseconds(1)).ddc == direct.wait(milliseconds(1)).ddc));
  CHECK((relayed.frames == direct.frames));
  CHECK(relayed.wire_hash == direct.wire_hash);
}

/// Makes the chip a repeater, and waits for the source to authenticate with it.
void become_repeater(HdcpRig& rig) {
  rig.set(rep::BCAPS_REPEATER, 1);
  while (rig.get(io::AKSV_UPDATE_A_RAW) == 0) REQUIRE(rig.wait(milliseconds(1)).now < settled);
}

/// In the order of Intel's driver.
void offer_list(HdcpRig& rig, const std::vector<hdcp::Ksv>& ksvs, int bstatus) {
  rig.set(rep::KSV_LIST_READY_CLR_A, 1);
  rig.set(rep::KSV_LIST_READY_PORT_A, 0);
  for (std::size_t i = 0; i < ksvs.size(); ++i) {
    rig.write(Map::rep, rep::KSV_LIST.address() + 5 * i, hdcp::to_bytes(ksvs[i], 5));
  }
  rig.set(rep::BSTATUS, bstatus);
  rig.set(rep::KSV_LIST_READY_PORT_A, 1);
}

std::vector<hdcp::Ksv> made_up_ksvs(int count) {
  std::vector<hdcp::Ksv> ksvs;
  ksvs.reserve(count);
  for (int i = 0; i < count; ++i) ksvs.push_back(hdcp::test_keys(hdcp::Role::receiver, i).ksv);
  return ksvs;
}

TEST_CASE("A repeater's list of up to 25 KSVs reaches the source, with a V' that it accepts") {
  const int count = GENERATE(0, 1, 25);
  HdcpRig rig(hdcp_options("wait=2ms"));
  become_repeater(rig);
  CHECK_FALSE(rig.wait(milliseconds(20)).source.hdcp_status().authenticated);
  CHECK(rig.get(rep::BCAPS_READY) == 0);
  std::vector<hdcp::Ksv> ksvs = made_up_ksvs(count);
  offer_list(rig, ksvs, 0x100 | count);
  check_healthy(rig.wait(ri_period + milliseconds(5)), 1);
  ksvs.insert(ksvs.begin(), 0x511EF21ACD);
  CHECK(rig.source.hdcp_status().ksvs == ksvs);
  CHECK(rig.hdcp_findings() == Ids{});

  CHECK(rig.get(rep::BCAPS_READY) == 1);
  rig.set(rep::KSV_LIST_READY_CLR_A, 1);
  CHECK(rig.get(rep::BCAPS_READY) == 0);
  rig.write(Map::rep, 0xFC, {0x5A});
  rig.set(rep::CLEAR_KSV_LIST, 1);
  CHECK(rig.chip.control().peek(Map::rep, 0xFC) == 0);
}

TEST_CASE("The source refuses a repeater whose list is wrong") {
  HdcpRig rig(hdcp_options("wait=2ms"));
  become_repeater(rig);
  Ids expected;
  SECTION("26 devices") {
    offer_list(rig, made_up_ksvs(25), 0x100 | 26);
    expected = {"HDCP-LIST-OVERFLOW", "SOURCE-HDCP-REPEATER topology"};
  }
  SECTION("too deep") {
    offer_list(rig, made_up_ksvs(1), 0xF01);
    expected = {"SOURCE-HDCP-REPEATER topology"};
  }
  SECTION("a bad KSV") {
    offer_list(rig, {1}, 0x101);
    expected = {"SOURCE-HDCP-REPEATER KSV"};
  }
  SECTION("withdrawn while it is being read") {
    offer_list(rig, made_up_ksvs(25), 0x100 | 25);
    while (rig.ddc.back().write != I2cBytes{0x41})
      REQUIRE(rig.wait(microseconds(100)).now < seconds(1));
    rig.set(rep::KSV_LIST_READY_CLR_A, 1);
    expected = {"SOURCE-HDCP-REPEATER V"};
  }
  CHECK(rig.wait(milliseconds(20)).hdcp_findings() == expected);
  CHECK(rig.source.hdcp_status().authentications == 0);
  CHECK(rig.get(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 0);
}

TEST_CASE("A KSV list that comes before any authentication is not offered") {
  HdcpRig rig(hdcp_options(""));
  rig.set(rep::BCAPS_REPEATER, 1);
  offer_list(rig, made_up_ksvs(1), 0x101);
  CHECK(rig.hdcp_findings() == Ids{"HDCP-LIST-EARLY"});
  CHECK(rig.get(rep::BCAPS_READY) == 0);
}

TEST_CASE("The source gives up on a bad Bksv, and on a repeater that is not ready in 5 s") {
  const bool bad_bksv = GENERATE(true, false);
  tmds::HdcpPort port(bad_bksv ? hdcp::KeySet{} : hdcp::test_keys(hdcp::Role::receiver));
  Adv7480Settings settings;
  settings.receiver_powered = true;
  settings.registers.set(rep::BCAPS_REPEATER, 1);
  port.put({0, settings});

  hdcp_tx::Authenticator source({});
  source.set_wanted(0, true);
  I2cMaster master;
  Time now = 0;
  while (source.findings.empty() && now < seconds(6)) {
    now = source.next_transfer();
    master.begin(now, source.begin_transfer(now).value());
    while (master.busy()) master.advance_to(now = master.next_event(), {&port});
    source.end_transfer(now, master.result());
  }
  CHECK(source.findings.take_all().at(0).subject == (bad_bksv ? "Bksv" : "READY"));
  CHECK(now / milliseconds(100) == (bad_bksv ? 0 : 50));
}

TEST_CASE("the HDCP option takes a list, and is refused where it cannot work") {
  const HdcpOptions options = parse_hdcp("1.1,Keys=12,wait=500us,wrong-key=1.5s,lost-frame=20ms");
  CHECK((options.features_1_1 && options.key_seed == 12U));
  CHECK(options.r0_wait == microseconds(500));
  CHECK(options.wrong_key_at == milliseconds(1500));
  CHECK(options.lost_frame_at == milliseconds(20));
  for (const char* text : {"", "on,", "2.2", "wait=5", "wait=-1ms", "keys=x", "snow=1ms"}) {
    CHECK_THROWS_WITH(parse_hdcp(text), Catch::Contains("lost-frame=T"));
  }

  HdmiSourceOptions source = hdcp_options("on");
  source.rate = Clock(25'000'000);
  const TempDir folder;
  CHECK_THROWS_WITH(HdmiSource(folder.write("a.tmds", std::string(64, '\0')), source),
                    Catch::Contains("no HDCP"));
  source.mode.vertical = {16, 1, 1, 1};
  CHECK_THROWS_WITH(HdmiSource("pattern:bars", source), Catch::Contains("HDCP needs 651 clocks"));
}

}  // namespace
}  // namespace advsim::test
