// What the picture controls do, by how much.

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "tests/models/adv728x/prelude.hpp"

namespace {

template <class Colour>
Adv728xBoard locked_to(const std::string& standard, Colour colour, Part part = Part::adv7281) {
  const EncoderSettings settings = encoder_settings(standard);
  Adv728xBoard board(board_for(part, Lab{}.source(settings, colour), settings));
  REQUIRE(board.run_to_lock());
  return board;
}

/// The next frame of a copy of the board, with some fields changed.
Frame frame_with(Adv728xBoard board, std::initializer_list<std::pair<Field, int>> writes,
                 Time settling = 0) {
  for (const auto& [field, value] : writes) board.write(field, value);
  board.run_for(settling + milliseconds(1));
  return board.next_frame().value();
}

constexpr Region centre{100, 100, 520, 300};

YCbCr orange(int, int) { return {120, 98, 168}; }

auto stripes(double mhz) {
  return [mhz](int x, int) {
    return YCbCr{static_cast<float>(126 + 60 * std::sin(2 * M_PI * mhz * x / 13.5)), 128, 128};
  };
}

double stripe_contrast(const Frame& frame) {
  return rms_about(frame, Plane::y, centre, 126) / (60 / M_SQRT2);
}

double false_colour(const Frame& frame) {
  return std::hypot(rms_about(frame, Plane::cb, centre, 128),
                    rms_about(frame, Plane::cr, centre, 128));
}

/// The worst rms ripple along any row near the horizontal edge.
double hanging_dots(const Frame& frame, int edge) {
  double worst = 0;
  for (int row = edge - 10; row < edge + 10; ++row) {
    const Region line{100, row, 520, 1};
    worst = std::max(worst, rms_about(frame, Plane::y, line, mean(frame, Plane::y, line)));
  }
  return worst;
}

}  // namespace

TEST_CASE("ADV728x: the comb keeps grey stripes at the subcarrier's frequency") {
  const bool ntsc = GENERATE(true, false);
  CAPTURE(ntsc);
  const Adv728xBoard board = locked_to(ntsc ? "ntsc" : "pal", stripes(ntsc ? 3.58 : 4.43));
  const Frame combed = frame_with(board, {});
  CHECK(stripe_contrast(combed) > 0.9);
  CHECK(false_colour(combed) < 2);
  const Frame notched =
      frame_with(board, {{ntsc ? user::CCMN : user::CCMP, 4}, {ntsc ? user::YCMN : user::YCMP, 4}});
  CHECK(stripe_contrast(notched) < 0.1);
  CHECK(false_colour(notched) > 20);
}

TEST_CASE("ADV728x: a horizontal colour edge has no hanging dots, unless the comb is fixed") {
  const bool ntsc = GENERATE(true, false);
  // Red over cyan; opposite colours of one brightness; colour over grey.
  const auto [upper, lower] = GENERATE(std::pair<YCbCr, YCbCr>{{65, 100, 212}, {131, 156, 44}},
                                       std::pair<YCbCr, YCbCr>{{120, 90, 170}, {120, 166, 86}},
                                       std::pair<YCbCr, YCbCr>{{120, 90, 170}, {120, 128, 128}});
  CAPTURE(ntsc, upper.y, lower.cb);
  const Adv728xBoard board =
      locked_to(ntsc ? "ntsc" : "pal",
                [upper = upper, lower = lower](int, int row) { return row < 200 ? upper : lower; });
  const int edge = ntsc ? 226 : 200;
  CHECK(hanging_dots(frame_with(board, {}), edge) < 1);
  CHECK(hanging_dots(frame_with(board, {{ntsc ? user::YCMN : user::YCMP, 6}}), edge) > 5);
}

TEST_CASE("ADV728x: brightness, contrast, saturation, hue, offsets and swap have their scales") {
  const Adv728xBoard board = locked_to("pal", orange);
  const auto colour_with = [&](std::initializer_list<std::pair<Field, int>> writes) {
    return mean_colour(frame_with(board, writes), centre);
  };
  const YCbCr plain = colour_with({});
  CHECK(colour_with({{user::BRI, 0x7F}}).y - plain.y == Approx(0.3 * 219).margin(1.2));
  CHECK(colour_with({{user::BRI, 0x80}}).y - plain.y == Approx(-0.3 * 219).margin(1.2));
  CHECK(colour_with({{user::CON, 0x40}}).y == Approx(16 + 104 / 2.0).margin(1));
  CHECK(colour_with({{user::CON, 0x00}}).y == 16);

  const YCbCr saturated = colour_with({{user::SD_SAT_CB, 0xFF}, {user::SD_SAT_CR, 0x40}});
  CHECK(saturated.cb == Approx(128 - 60).margin(1));
  CHECK(saturated.cr == Approx(128 + 20).margin(1));
  const YCbCr shifted = colour_with({{user::SD_OFF_CB, 0xC0}, {user::SD_OFF_CR, 0x00}});
  CHECK(shifted.cb - plain.cb == Approx(156 * 224 / 700.0).margin(1));
  CHECK(shifted.cr - plain.cr == Approx(-312 * 224 / 700.0).margin(1));
  const YCbCr swapped = colour_with({{user::SWPC, 1}});
  CHECK(swapped.cb == Approx(plain.cr).margin(0.2));
  CHECK(swapped.cr == Approx(plain.cb).margin(0.2));

  const auto phasor = [](YCbCr c) {
    return std::complex<double>((c.cb - 128) * 0.874, (c.cr - 128) * 1.230);
  };
  const std::complex<double> turn = phasor(colour_with({{user::HUE, 0x7F}})) / phasor(plain);
  CHECK(std::arg(turn) * 180 / M_PI == Approx(-90).margin(2));
  CHECK(std::abs(turn) == Approx(1).margin(0.03));

  const YCbCr manual = colour_with(
      {{user::LAGC, 0}, {user::LMG, 0x5E2 * 3 / 2}, {user::CAGC, 0}, {user::CMG, 0x200}});
  CHECK(manual.y == Approx(16 + 104 * 1.5).margin(1.5));
  CHECK(manual.cr == Approx(128 + 20).margin(1));
  CHECK(colour_with({{user::BRI, 0x7F}, {user::CON, 0xFF}, {user::RANGE, 0}}).y == 235);
  CHECK(colour_with({{user::BRI, 0x7F}, {user::CON, 0xFF}}).y == 254);
}

TEST_CASE("ADV728x: shaping, peaking, DNR, CTI and the delays move the picture the right way") {
  const Adv728xBoard fine = locked_to("pal", stripes(3));
  CHECK(stripe_contrast(frame_with(fine, {})) == Approx(1).margin(0.03));
  CHECK(stripe_contrast(frame_with(fine, {{user::YSFM, 2}})) < 0.05);
  CHECK(stripe_contrast(frame_with(fine, {{user::YSFM, 28}})) < 0.5);
  CHECK(stripe_contrast(frame_with(fine, {{user::PEAKING_GAIN, 0xFF}})) ==
        Approx(1.58).margin(0.05));
  CHECK(stripe_contrast(frame_with(fine, {{user::PEAKING_GAIN, 0x00}})) < 0.85);

  Adv728xBoard noisy = pattern_board("grey", encoder_settings("pal", "noise=8mV"));
  REQUIRE(noisy.run_to_lock());
  const auto noise = [](const Frame& frame) {
    return rms_about(frame, Plane::y, centre, mean(frame, Plane::y, centre));
  };
  CHECK(noise(frame_with(noisy, {{user::DNR_TH, 40}})) <
        0.75 * noise(frame_with(noisy, {{user::DNR_EN, 0}})));

  const Adv728xBoard step = locked_to("pal", [](int x, int) {
    return x < 360 ? YCbCr{80, 100, 128} : YCbCr{160, 156, 128};
  });
  const auto cb_at = [](const Frame& frame, int x) {
    return mean(frame, Plane::cb, {x, 100, 1, 300});
  };
  const auto steepness = [&](const Frame& frame) { return cb_at(frame, 362) - cb_at(frame, 356); };
  const Frame soft = frame_with(step, {{user::CTI_EN, 0}});
  CHECK(steepness(frame_with(step, {{user::CTI_AB, 0}})) > steepness(soft) + 5);
  CHECK(steepness(frame_with(step, {{user::CTI_EN, 0}, {user::CSFM, 7}})) > steepness(soft) + 2);
  const Frame late =
      frame_with(step, {{user::CTI_EN, 0}, {user::AUTO_PDC_EN, 0}, {user::CTA, 5}, {user::LTA, 1}});
  CHECK(cb_at(late, 362) == Approx(cb_at(soft, 360)).margin(0.5));
  const auto edge = [](const Frame& frame) {
    const std::vector<double> edges = rising_edges(frame, {300, 100, 120, 304}, 120);
    return std::accumulate(edges.begin(), edges.end(), 0.0) / 304;
  };
  CHECK(edge(soft) == Approx(359.5).margin(0.15));
  CHECK(edge(late) - edge(soft) == Approx(0.5).margin(0.1));
}

TEST_CASE("ADV728x: ACE stretches a dull picture over time, and dither keeps the mean in 6 bits") {
  const Adv728xBoard dull = locked_to("pal", [](int x, int) {
    return YCbCr{x < 360 ? 50.0F : 81.0F, 128, 128};
  });
  const auto contrast = [](const Frame& frame) {
    return mean(frame, Plane::y, {400, 100, 200, 300}) -
           mean(frame, Plane::y, {100, 100, 200, 300});
  };
  const auto ace_after = [&](Time time) {
    return contrast(frame_with(dull, {{user2::ACE_ENABLE, 1}}, time));
  };
  CHECK(ace_after(0) > 31.5);
  CHECK(ace_after(milliseconds(200)) > ace_after(0) + 1);

  const Frame dithered = frame_with(dull, {{user2::BR_DITHER_MODE, 1}});
  CHECK(std::all_of(dithered.data.begin(), dithered.data.end(),
                    [](int byte) { return byte % 4 == 0; }));
  CHECK(contrast(dithered) == Approx(contrast(frame_with(dull, {}))).margin(0.3));
}

TEST_CASE("ADV728x: letterbox bars, the luma average and the limits are measured") {
  // 72 black rows above and below, with 8 rows of subtitles in the lower bar.
  Adv728xBoard board = locked_to("pal", [](int, int row) {
    const bool lit = (row >= 72 && row < 504) || (row >= 540 && row < 548);
    return lit ? YCbCr{200, 90, 160} : YCbCr{};
  });
  board.write(user2::LINE_START, 70);
  board.write(user2::LINE_END, 250);
  board.write(user2::SAMPLE_START, 200);
  board.write(user2::SAMPLE_END, 800);
  board.write(user2::MAX_THRESH_Y, 190);
  board.write(user2::MIN_THRESH_C, 100);
  board.run_for(milliseconds(60));
  CHECK(read_user(board, 0x9B, 3) == Bytes{36, 32, 14});
  board.write(user2::CAPTURE_VALUE, 1);
  CHECK(board.read(user2::Y_AVERAGE) == Approx(800).margin(4));
  CHECK(board.read(Field(Map::vdp, "51")) == 0x18);
}

TEST_CASE("ADV728x: BT.656-4 and the programmable edges set the number of lines") {
  const Adv728xBoard board = locked_to("ntsc", orange, GENERATE(Part::adv7281, Part::adv7281_m));
  CHECK(frame_with(board, {{user::BT656_4, 1}}).height == 487);
  CHECK(frame_with(board, {{user::NEWAVMODE, 1}}).height == 507);
  CHECK(frame_with(board, {{user::NEWAVMODE, 1}, {user::NVEND, 14}}).height == 487);
  CHECK(frame_with(locked_to("pal", orange), {{user::NEWAVMODE, 1}}).height == 576);
}

TEST_CASE("ADV728x: the free-run patterns") {
  Adv728xSetup setup;
  setup.scripts = plan_scripts(setup.part, {"free-run"});
  Adv728xBoard board(std::move(setup));
  board.run_scripts();
  CHECK(worst_bar_error(frame_with(board, {})) <= 0.5);

  const Frame ramp = frame_with(board, {{user::FREE_RUN_PAT_SEL, 2}, {user::DEF_C, 0x88}});
  CHECK(sample(ramp, Plane::y, 0, 100) == 16);
  CHECK(sample(ramp, Plane::y, 719, 100) == 235);
  CHECK(false_colour(ramp) == 0);

  const Frame box = frame_with(board, {{user::FREE_RUN_PAT_SEL, 5}});
  CHECK(rms_about(box, Plane::y, {1, 1, 718, 574}, 16) == 0);
  CHECK(mean(box, Plane::y, {0, 0, 720, 576}) ==
        Approx(16 + 219 * (1 - 718 * 574 / (720.0 * 576))));
}

TEST_CASE("ADV728x: through the chip, I2P beats line averaging by 3 dB on a low-angle edge") {
  const auto slanted = [](int x, int row) {
    const double distance = row - 200 - x / 6.0;
    return YCbCr{static_cast<float>(40 + 170 * std::clamp(distance + 0.5, 0.0, 1.0)), 128, 128};
  };
  const Part part = GENERATE(Part::adv7282a, Part::adv7282a_m);
  Adv728xSetup setup;
  setup.part = part;
  setup.plug(Lab{}.source(encoder_settings("pal"), slanted), 1);
  setup.scripts = plan_scripts(part, {"cvbs-i2p"});
  Adv728xBoard board(std::move(setup));
  const Frame frame = locked_frame(board);
  REQUIRE(frame.height == 576);
  CHECK_FALSE(frame.interlaced);
  board.run_for(milliseconds(21));
  CHECK(to_seconds(board.frames.take_all().at(0).time - frame.time) == Approx(0.02).margin(1e-4));

  // The rows that the field lacked are those that differ more from the picture.
  std::array<double, 2> i2p{};
  std::array<double, 2> averaged{};
  for (int row = 150; row < 400; ++row) {
    for (int x = 40; x < 680; ++x) {
      const double between =
          (sample(frame, Plane::y, x, row - 1) + sample(frame, Plane::y, x, row + 1)) / 2.0;
      i2p[row % 2] +=
          std::pow(static_cast<float>(sample(frame, Plane::y, x, row)) - slanted(x, row).y, 2);
      averaged[row % 2] += std::pow(between - slanted(x, row).y, 2);
    }
  }
  const int made = i2p[1] > i2p[0] ? 1 : 0;
  CHECK(10 * std::log10((i2p[1 - made] + averaged[made]) / (i2p[0] + i2p[1])) >= 3);
  CHECK(complaints(board.findings).empty());
}
