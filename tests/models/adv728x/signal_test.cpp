// Standards, input formats and poor sources, from the built-in encoder.

#include <algorithm>

#include "tests/models/adv728x/prelude.hpp"

namespace {

YCbCr split_card(int x, int) { return {x < 360 ? 40.0F : 200.0F, 128, 128}; }

double worst_edge_error(const Frame& frame, int top, int rows) {
  double worst = 0;
  for (const double x : rising_edges(frame, {300, top, 120, rows}, 120))
    worst = std::max(worst, std::abs(x - 359.5));
  return worst;
}

}  // namespace

TEST_CASE("ADV728x: each standard decodes, autodetected or forced") {
  const auto [standard, ad_result, vid_sel] =
      GENERATE(table<const char*, int, int>({{"ntsc-j", 0, 0x4},
                                             {"ntsc", 0, 0x5},
                                             {"pal-60", 3, 0x6},
                                             {"ntsc-443", 1, 0x7},
                                             {"pal", 4, 0x8},
                                             {"pal-n", 4, 0x9},
                                             {"pal-m", 2, 0xB},
                                             {"pal-nc", 6, 0xC},
                                             {"secam", 5, 0xE}}));
  const bool forced = GENERATE(false, true);
  CAPTURE(standard, forced);
  Adv728xBoard board = pattern_board("flat:C06020", encoder_settings(standard));
  board.run_scripts();
  if (forced) board.write(user::VID_SEL, vid_sel);
  const Frame frame = locked_frame(board);
  const YCbCr wanted = YCbCr::from_rgb(0xC0 / 255.0, 0x60 / 255.0, 0x20 / 255.0);
  const Region middle{120, 60, 500, 400};
  CHECK(rms_about(frame, Plane::y, middle, wanted.y) < 1.5);
  CHECK(rms_about(frame, Plane::cb, middle, wanted.cb) < 1.5);
  CHECK(rms_about(frame, Plane::cr, middle, wanted.cr) < 1.5);
  CHECK(board.read(user::AD_RESULT) == ad_result);
  CHECK(board.read(user::FSC_LOCK) == 1);
  CHECK(board.read(user::PAL_SW_LOCK) == (standard[0] == 'p'));
  CHECK(board.read(user::SD_OP_50HZ) == (frame.height == 576));
}

TEST_CASE("ADV728x: a disabled standard is reported as the nearest enabled one") {
  Adv728xBoard board = pattern_board("bars", encoder_settings("pal-m"));
  board.run_scripts();
  board.write(user::AD_PALM_EN, 0);
  locked_frame(board);
  CHECK(board.read(user::AD_RESULT) == 0);
  CHECK(board.read(user::COL_KILL) == 1);
}

TEST_CASE("ADV728x: every INSEL row of every part gives the picture on its pins") {
  int rows = 0;
  const PartInfo part = GENERATE(from_range(parts_of(Family::adv728x)));
  for (const auto& [format, channels] :
       {std::pair{"cvbs", 1}, {"yc", 2}, {"differential", 2}, {"ypbpr", 3}}) {
    const bool by_hand = channels == 3 && part.analog_inputs == 4;
    for (int pin = by_hand ? 3 : 1; pin + (by_hand ? 1 : channels - 1) <= part.analog_inputs;
         pin += channels) {
      if (channels == 3 && pin == 4 && part.part != Part::adv7281_ma) continue;
      CAPTURE(part.name, format, pin);
      const EncoderSettings settings =
          encoder_settings(pin % 4 == 1 ? "ntsc" : "pal", "", "", format);
      Adv728xSetup setup;
      setup.part = part.part;
      setup.plug(AnalogSource("pattern:bars", {{}, false, settings}), pin);
      setup.scripts =
          plan_scripts(part.part, {builtin_for(settings.format, pin)}, false, levels_of(settings));
      Adv728xBoard board(std::move(setup));
      CHECK(worst_bar_error(locked_frame(board)) <= 3);
      ++rows;
    }
  }
  CHECK(rows == 2 * part.analog_inputs + (part.part == Part::adv7281_ma ? 2 : 1));
}

TEST_CASE("ADV728x: Betacam levels and a pseudo-differential input with 4 V of common mode") {
  const auto [format, impairments] = GENERATE(table<const char*, const char*>(
      {{"ypbpr-betacam", ""}, {"pseudo-differential", "common-mode=4000mV"}}));
  Adv728xBoard board =
      pattern_board("bars", encoder_settings("ntsc", impairments, "", format), Part::adv7281_m);
  CHECK(worst_bar_error(locked_frame(board)) <= 3);
}

TEST_CASE("ADV728x: colours survive a poor source, and the status says what is wrong with it") {
  const auto [impairments, status2, status3_lost] = GENERATE(table<const char*, int, int>({
      {"jitter=1us,head-switch=4us", -1, 0x00},
      {"extra-lines=7", 0x00, 0x20},
      {"non-interlaced", 0x00, 0x60},
      {"line-rate=5", 0x10, 0x00},
      {"line-rate=-5", 0x10, 0x00},
      {"subcarrier=1300", 0x20, 0x00},
      {"hum=30mV", 0x00, 0x00},
      {"gain=30", 0x00, 0x00},
      {"dc=2000mV", 0x00, 0x00},
  }));
  const bool ntsc = GENERATE(false, true);
  CAPTURE(impairments, ntsc);
  Adv728xBoard board = pattern_board("bars", encoder_settings(ntsc ? "ntsc" : "pal", impairments));
  const Frame frame = locked_frame(board);
  CHECK(frame.height == (ntsc ? 507 : 576));
  // A line that jitters early cuts the last 27 pixels off the one before it.
  CHECK(worst_bar_error(frame, 1, status2 < 0 ? 8 : 16) <= 3);
  const Bytes status = read_user(board, 0x10, 4);
  CHECK(status[0] == (ntsc ? 0x05 : 0x45));
  if (status2 >= 0) CHECK(status[2] == status2);
  CHECK(status[3] == ((ntsc ? 0x69 : 0xED) & ~status3_lost));
  CHECK(complaints(board.findings).empty());
}

TEST_CASE("ADV728x: with 1 us of jitter and a head switch, vertical edges stay within a pixel") {
  const std::string standard = GENERATE("pal", "ntsc");
  const auto frame = Lab{Part::adv7282a_m}.capture(
      encoder_settings(standard, "jitter=1us,head-switch=5us,noise=10mV"), split_card);
  REQUIRE(frame);
  CHECK(worst_edge_error(*frame, 28, frame->height - 30) < 0.5);
}

TEST_CASE("ADV728x: the clamp takes 30 mV of hum down to two codes") {
  const std::string hertz = GENERATE("50", "60");
  Adv728xBoard board =
      pattern_board("grey", encoder_settings("pal", "hum=30mV,hum-frequency=" + hertz));
  const Frame frame = locked_frame(board);
  std::vector<double> levels;
  for (int row = 4; row < 572; ++row) levels.push_back(mean(frame, Plane::y, {60, row, 600, 1}));
  CHECK(*std::max_element(levels.begin(), levels.end()) -
            *std::min_element(levels.begin(), levels.end()) <=
        2);
}

TEST_CASE("ADV728x: noise is measured, and 20 dB of SNR still locks straight") {
  const auto noise_of = [](const std::string& impairments) {
    const EncoderSettings settings = encoder_settings("pal", impairments);
    Adv728xBoard board(board_for(Part::adv7281, Lab{}.source(settings, split_card), settings));
    const Frame frame = locked_frame(board);
    CHECK(mean(frame, Plane::y, {352, 20, 4, 500}) < 60);
    CHECK(mean(frame, Plane::y, {364, 20, 4, 500}) > 180);
    CHECK(board.read(user::ST_NOISE_VLD) == 1);
    return board.read(user::ST_NOISE);
  };
  CHECK(noise_of("noise=70mV") == Approx(7 * noise_of("noise=10mV")).epsilon(0.15));
  CHECK(noise_of("") < 10);
}

TEST_CASE("ADV728x: the gains follow the signal, and peak white tames a weak sync") {
  Adv728xBoard half = pattern_board("bars", encoder_settings("pal", "gain=50"));
  locked_frame(half);
  CHECK(half.read(user::LG) == Approx(2 * 0x5E2).epsilon(0.01));
  CHECK(half.read(user::CG) == Approx(2 * 0x400).epsilon(0.01));
  CHECK(half.read(user::FOLLOW_PW) == 0);

  Adv728xBoard weak = pattern_board("steps", encoder_settings("pal", "sync=50"));
  const Frame frame = locked_frame(weak);
  CHECK(weak.read(user::FOLLOW_PW) == 1);
  CHECK(mean(frame, Plane::y, {640, 100, 40, 300}) == Approx(252).margin(2));

  Adv728xBoard clipped = pattern_board("steps", encoder_settings("pal", "clip=420mV"));
  CHECK(mean(locked_frame(clipped), Plane::y, {640, 100, 40, 300}) ==
        Approx(16 + 0.6 * 219).margin(2));
}

TEST_CASE("ADV728x: colour is killed under the threshold, and not above it") {
  for (const auto& [impairments, killed] :
       {std::pair{"monochrome", 1}, {"chroma=2", 1}, {"chroma=5", 0}}) {
    CAPTURE(impairments);
    Adv728xBoard board = pattern_board("bars", encoder_settings("ntsc", impairments));
    const Frame frame = locked_frame(board);
    CHECK(board.read(user::COL_KILL) == killed);
    CHECK((rms_about(frame, Plane::cb, {20, 40, 680, 400}, 128) == 0) == (killed == 1));
  }
}

TEST_CASE("ADV728x: a colour stripe is reported by type, and leaves the picture alone") {
  const auto [type, status2] = GENERATE(table<std::string, int>({{"2", 0x01}, {"3", 0x03}}));
  Adv728xBoard board =
      pattern_board("bars", encoder_settings(GENERATE("pal", "ntsc"), "", "colour-stripe=" + type));
  CHECK(worst_bar_error(locked_frame(board)) <= 3);
  CHECK(read_user(board, 0x12, 1)[0] == status2);
}

TEST_CASE("ADV728x: unplugging gives coasting, then free-run, and replugging a short field") {
  const bool fast_lock = GENERATE(false, true);
  Adv728xBoard board = pattern_board("bars", encoder_settings("ntsc"), Part::adv7282a_m);
  locked_frame(board);
  board.write(user2::FL_ENABLE, fast_lock);
  board.write(vdp::INTRQ_DUR_SEL, 3);
  board.write(vdp::SD_UNLOCK_MSKB, 1);
  board.write(vdp::SD_LOCK_MSKB, 1);
  const Time unplugged = board.now();
  const Time coast = milliseconds(fast_lock ? 250 : 1000);
  board.source().unplug(unplugged);

  board.run_until(unplugged + coast - milliseconds(50));
  CHECK(board.read(user::IN_LOCK) == 0);
  CHECK(board.read(user::FREE_RUN_ACT) == 0);
  CHECK(board.read(vdp::SD_UNLOCK_Q) == 1);
  CHECK_FALSE(board.chip().control().pins().intrq);
  board.write(vdp::SD_UNLOCK_CLR, 1);
  CHECK(board.chip().control().pins().intrq);

  board.run_until(unplugged + coast + milliseconds(20));
  CHECK(board.read(user::FREE_RUN_ACT) == 1);
  const Frame blue = *board.next_frame();
  CHECK(blue.height == 507);
  CHECK(Bytes(blue.data.begin(), blue.data.begin() + 4) == Bytes{0xC0, 0x34, 0x70, 0x34});

  // A source whose fields have drifted from the count that the chip has kept.
  board.findings = {};
  board.source() =
      AnalogSource("pattern:bars", {{}, false, encoder_settings("ntsc", "extra-lines=2")});
  board.source().unplug(0);
  board.source().plug(board.now());
  board.source().advance_to(board.now());
  CHECK(worst_bar_error(locked_frame(board)) <= 3);
  CHECK(board.findings.has("VIDEO-FIELD-DROPPED"));
  CHECK(board.read(vdp::SD_LOCK_Q) == 1);
  CHECK(read_user(board, 0x10, 1)[0] == 0x07);  // LOST_LOCK holds until it is read.
  CHECK(read_user(board, 0x10, 1)[0] == 0x05);
  CHECK(complaints(board.findings).empty());
}

TEST_CASE("ADV728x: noise, silence and wild input give free-run and a reason") {
  const auto [impairments, reason] = GENERATE(table<const char*, const char*>({
      {"gain=0", "NO-SIGNAL"},
      {"gain=0,noise=200mV", "NO-SYNC"},
      {"gain=0,noise=1000mV,hum=5000mV,hum-frequency=9000", "NO-SYNC"},
      {"sync=0,hum=1000mV", "NO-SYNC"},
      {"line-rate=25", "NO-SYNC"},
      {"extra-lines=200", "NOT-LOCKED"},
  }));
  CAPTURE(impairments);
  Adv728xBoard board =
      pattern_board("bars", encoder_settings("pal", impairments), Part::adv7282a_m);
  CHECK_FALSE(board.run_to_lock());
  const Frame frame = board.next_frame().value();
  CHECK(frame.height == 576);
  CHECK(rms_about(frame, Plane::y, {0, 0, 720, 576}, 0x34) == 0);
  CHECK(board.chip().at(board.now()).diagnose(board.now()).at(0).id == reason);
  CHECK(complaints(board.findings).empty());
}
