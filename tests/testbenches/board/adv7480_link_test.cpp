// A whole ADV7480 when its input changes or is no good.

#include <algorithm>
#include <cmath>
#include <random>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/protocols/hdcp/keys.hpp"
#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/hdmi/tmds/writer.hpp"
#include "tests/testbenches/board/adv7480_rig.hpp"

namespace {

/// The largest step between samples, as a fraction of the largest sample.
double worst_step(const std::vector<std::int32_t>& samples) {
  double peak = 0;
  double step = 0;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    peak = std::max(peak, std::abs(1.0 * samples[i]));
    step = std::max(step, std::abs(1.0 * samples[i] - samples[i - 1]));
  }
  return step / peak;
}

void clear_link_interrupts(Adv7480Board& board) {
  for (const Field& clear : {io::CABLE_DET_A_CLR, io::V_LOCKED_CLR, io::DE_REGEN_LCK_CLR,
                             io::NEW_TMDS_FRQ_CLR, io::INTERNAL_MUTE_CLR}) {
    board.write(clear, 1);
  }
}

bool intrq1_low(Adv7480Board& board) {
  const host_port::IntrqLevel pin = board.chip().control().pins().intrq[0];
  return pin.driven && !pin.level;
}

/// A tenth of a second of a small mode's words.
std::string small_capture(const TempDir& folder) {
  HdmiSourceOptions options = in_mode("64x16");
  options.wait_for_hot_plug = false;
  HdmiSource source("pattern:bars", options);
  TmdsWriter writer(folder.path("good.tmds"));
  source.advance_to(milliseconds(100));
  source.runs.drain([&writer](const TmdsRun& run) { writer.write(run); });
  writer.close();
  return read_file(folder.path("good.tmds"));
}

Adv7480Board capture_board(const TempDir& folder, const std::string& words, int hertz) {
  HdmiSourceOptions options;
  options.rate = Clock(hertz);
  options.loop = words.size() % 4 == 0;
  Adv7480Board board(board_for(HdmiSource(folder.write("in.tmds", words), options)));
  board.run_until(milliseconds(250));
  return board;
}

}  // namespace

TEST_CASE("ADV7480: an unplug, a plug and a new mode interrupt, mute with no click, and recover") {
  Adv7480Board board(board_for(HdmiSource("pattern:bars", in_mode("480p"))));
  board.run_scripts();
  board.write(io::INTRQ_DUR_SEL, 3);
  board.write(io::V_LOCKED_MB1, 1);
  board.write(io::CABLE_DET_A_MB1, 1);

  const auto expect_picture_and_sound = [&board](int width) {
    REQUIRE(board.run_to_lock(milliseconds(1500)));
    board.run_for(milliseconds(150));
    const Frame frame = board.next_frame().value();
    CHECK(frame.width == width);
    CHECK(shows_bars(frame));
    CHECK(board.read(io::INTERNAL_MUTE_RAW) == 0);
    CHECK(board.read(io::V_LOCKED_ST) == 1);
    CHECK(intrq1_low(board));
    clear_link_interrupts(board);
    board.run_for(microseconds(1));
    CHECK_FALSE(intrq1_low(board));
  };
  const auto expect_loss = [&board](int cable_event) {
    board.run_for(milliseconds(5));
    CHECK(intrq1_low(board));
    CHECK(board.read(io::CABLE_DET_A_ST) == cable_event);
    for (const Field& status : {io::V_LOCKED_ST, io::DE_REGEN_LCK_ST, io::INTERNAL_MUTE_ST}) {
      CHECK(board.read(status) == 1);
    }
    CHECK(board.read(io::V_LOCKED_RAW) == 0);
    clear_link_interrupts(board);
  };
  expect_picture_and_sound(720);

  board.source().unplug(board.now() + microseconds(410));
  expect_loss(1);
  board.run_for(milliseconds(100));
  board.source().plug(board.now());
  expect_picture_and_sound(720);

  board.source().change_mode(board.now() + microseconds(410), parse_hdmi_mode("800x600p60"));
  expect_loss(0);
  expect_picture_and_sound(800);
  CHECK(board.read(hdmi_map::TMDSFREQ) == Approx(40 * 128).margin(1));

  // The tone's own steepest step is 2 sin(pi 600 / 48000), or 0.079.
  CHECK(worst_step(channel_of(board.audio.take_all(), 0)) < 0.09);
  CHECK(ids_from(Severity::error, board.findings).empty());
}

TEST_CASE("ADV7480: TMDS that is no good gives error status and a finding") {
  const TempDir folder;
  std::string words = small_capture(folder);
  std::mt19937 random(7);

  SECTION("the same words unharmed") {
    Adv7480Board board = capture_board(folder, words, 27'000'000);
    CHECK(board.read(io::TERC4_ERROR_RAW) == 0);
    CHECK(shows_bars(board.frames.take_all().back()));
  }
  SECTION("random") {
    for (std::size_t i = 0; i < words.size(); ++i) {
      words[i] = static_cast<char>(random() & (i % 4 == 3 ? 0x3F : 0xFF));
    }
    Adv7480Board board = capture_board(folder, words, 27'000'000);
    CHECK(board.read(io::TMDS_CLK_A_RAW) == 1);
    CHECK(board.read(io::V_LOCKED_RAW) == 0);
    CHECK(board.findings.has("TMDS-NO-CONTROL"));
  }
  SECTION("corrupt") {
    for (std::size_t i = 0; i < words.size() / 4000; ++i) words[random() % words.size()] ^= 0x11;
    Adv7480Board board = capture_board(folder, words, 27'000'000);
    CHECK(board.read(io::TERC4_ERROR_RAW) == 1);
    CHECK(board.findings.has("TMDS-BAD-CHARACTER"));
  }
  SECTION("over the clock limit") {
    Adv7480Board board = capture_board(folder, words, 170'000'000);
    CHECK(board.read(hdmi_map::TMDS_PLL_LOCKED) == 0);
    CHECK(board.findings.has("TMDS-CLOCK-HIGH"));
  }
}

TEST_CASE("ADV7480: as a repeater on MHL, it passes 25 KSVs over CBUS and then decrypts") {
  HdmiSourceOptions signal = in_mode("128x64");
  signal.hdcp.emplace();
  Adv7480Board board(board_for(MhlSource(HdmiSource("pattern:bars", signal))));
  board.run_scripts();
  board.write(rep::BCAPS_REPEATER, 1);
  while (board.read(io::AKSV_UPDATE_A_RAW) == 0) REQUIRE(board.now() < seconds(1));

  std::vector<hdcp::Ksv> ksvs;
  Bytes list{rep::KSV_LIST.address()};
  for (int device = 0; device < 25; ++device) {
    ksvs.push_back(hdcp::test_keys(hdcp::Role::receiver, device).ksv);
    for (const std::uint8_t byte : hdcp::to_bytes(ksvs.back(), 5)) list.push_back(byte);
  }
  board.transfer({I2cMessage::write(sub_map(Map::rep).usual_device, list)});
  board.write(rep::BSTATUS, 0x100 | 25);
  board.write(rep::KSV_LIST_READY_PORT_A, 1);
  board.run_for(milliseconds(200));

  const HdcpStatus status = board.mhl_source().hdmi().hdcp_status();
  REQUIRE(status.authenticated);
  CHECK(std::vector(status.ksvs.begin() + 1, status.ksvs.end()) == ksvs);
  CHECK(board.read(hdmi_map::HDMI_CONTENT_ENCRYPTED) == 1);
  CHECK(shows_bars(board.next_frame().value()));
}

TEST_CASE("ADV7480: the equalizer serves MHL too, up to a cable that is too long") {
  const double metres = GENERATE(2, 80);
  Adv7480Setup setup = board_for(MhlSource(HdmiSource("pattern:bars", in_mode("128x64"))));
  setup.chip.cable_metres = metres;
  Adv7480Board board(std::move(setup));
  board.run_scripts();
  board.run_for(milliseconds(100));
  CHECK(board.findings.has("TMDS-CABLE-LOSS") == (metres > 2));
}
