#include "advsim/testbenches/monitors/checkers/dphy.hpp"
#include "advsim/testbenches/monitors/checkers/i2s.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"
#include "tests/testbenches/monitors/checkers/drawing.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// Between two bytes the bus holds neither. At SDR only the times about the rising edge count.
struct PixelTimes {
  PixelRole role;
  LatchEdges edges;
  Time period = 40 * ns, high = 0;
  Time setup = 8 * ns, hold = 8 * ns, setup_falling = 8 * ns, hold_falling = 8 * ns;

  Outcome play() const {
    const Time high_time = high != 0 ? high : period / 2;
    const bool inverted = edges == LatchEdges::falling;
    Drawing<Bt656Bus> drawing({inverted, 0, true, true});
    const auto window = [&](Time from, Time to) {
      drawing.set<std::uint8_t>(from, &Bt656Bus::data, 0x5A);
      drawing.set<std::uint8_t>(to, &Bt656Bus::data, 0x00);
    };
    for (Time rise = us; rise < us + 60 * period; rise += period) {
      drawing.set(rise, &Bt656Bus::llc, !inverted);
      drawing.set(rise + high_time, &Bt656Bus::llc, inverted);
      window(rise - setup, rise + hold);
      if (edges == LatchEdges::both) {
        window(rise + high_time - setup_falling, rise + high_time + hold_falling);
      }
    }
    return drawing.play(PixelPortChecker(role, edges));
  }
};

struct I2sTimes {
  Time period = 100 * ns, high = 0, mclk_period = 50 * ns;
  Time lrclk_early = ns, lrclk_late = ns, sdata_early = ns, sdata_late = ns;

  Outcome play() const {
    Drawing<I2sLevels> drawing(I2sLevels{{false, false, false, true}});
    const auto set = [&](Time time, bool I2sBus::*pin, bool level) {
      drawing.at(time, [=](I2sLevels& levels) { levels.bus.*pin = level; });
    };
    for (int i = 0; i < 12; ++i) {
      const Time fall = us + i * period;
      const bool level = i % 2 == 0;
      set(fall - (high != 0 ? high : period / 2), &I2sBus::sclk, true);
      set(fall, &I2sBus::sclk, false);
      set(fall + (level ? lrclk_late : -lrclk_early), &I2sBus::lrclk, level);
      set(fall + (level ? sdata_late : -sdata_early), &I2sBus::sdata, level);
      drawing.set(us + i * mclk_period, &I2sLevels::mclk, true);
      drawing.set(us + i * mclk_period + mclk_period / 2, &I2sLevels::mclk, false);
    }
    return drawing.play(I2sChecker());
  }
};

/// The clock starts, two bursts go by, the clock stops, and the last data lane visits ULPS.
/// Only that lane has the times that are changed.
struct DphyTimes {
  int lanes = 1;
  Time ui = 4 * ns;
  Time clk_lpx = 80 * ns, clk_prepare = 60 * ns, clk_zero = 400 * ns, clk_pre = 200 * ns;
  Time clk_post = 2 * us, clk_trail = 80 * ns;
  Time t9 = 80 * ns, t10 = 70 * ns, t11 = 400 * ns, t12 = 112 * ns, t13 = ns, to_lp11 = 0;
  Time t15 = 200 * ns, skew = 0;
  Time end_pulse = 60 * ns, pulse = 75 * ns, space = 75 * ns, wakeup = 2 * ms;

  using Lanes = Drawing<DphyPins>;
  static constexpr PinPair lp00{}, lp01{false, true}, lp10{true, false}, lp11{true, true};
  static PinPair hs(bool bit) { return {bit, !bit, true}; }
  static void set(Lanes& drawing, int lane, Time time, PinPair pair) {
    drawing.at(time, [=](DphyPins& pins) { (lane < 0 ? pins.clock : pins.data[lane]) = pair; });
  }

  /// The sync byte begins at `sync`. Returns when the lane leaves HS.
  Time draw_burst(Lanes& drawing, int lane, Time sync) const {
    set(drawing, lane, sync - t11 - t9, lp01);
    set(drawing, lane, sync - t11, lp00);
    set(drawing, lane, sync - t11 + t10, hs(false));
    const Time early = skew != 0 ? skew - ui / 2 : 0;
    constexpr unsigned bits = 0x1'35B8;  // B8, a byte, and the trail's first bit.
    for (int bit = 0; bit <= 16; ++bit) {
      set(drawing, lane, sync + bit * ui - (bit == 10 ? early : 0), hs((bits >> bit & 1) != 0));
    }
    const Time end = sync + 16 * ui + t12;
    set(drawing, lane, end, lp00);
    set(drawing, lane, end + to_lp11, lp11);
    return end;
  }

  void draw_ulps(Lanes& drawing, int lane, Time now) const {
    for (int i = 0; i < 10; ++i) {
      set(drawing, lane, now, (0b10'0001'1110 << i & 0x200) != 0 ? lp10 : lp01);
      now += i == 0 ? end_pulse : pulse;
      set(drawing, lane, now, lp00);
      now += i == 0 ? 75 * ns : space;
    }
    set(drawing, lane, now + us, lp10);
    set(drawing, lane, now + us + wakeup, lp11);
  }

  Outcome play() const {
    Lanes drawing({lp11, {lp11, lp11, lp11, lp11}});
    const int last = lanes - 1;
    const Time first_edge = 2 * us;
    set(drawing, -1, first_edge - clk_zero - clk_lpx, lp01);
    set(drawing, -1, first_edge - clk_zero, lp00);
    set(drawing, -1, first_edge - clk_zero + clk_prepare, hs(false));

    // Bits must lie between the clock's edges, so the zero period takes up the slack.
    const auto on_grid = [&](Time time) {
      return first_edge + ui / 2 + (time - first_edge - ui / 2 + ui - 1) / ui * ui;
    };
    Time start = first_edge + clk_pre;
    Time end = 0;
    for (int burst = 0; burst < 3; ++burst, start = end + to_lp11 + (burst == 1 ? t15 : us)) {
      DphyTimes times = *this;
      const Time sync = on_grid(start + t9 + t11);
      if (burst < 2) times.t11 = sync - start - t9;
      end = times.draw_burst(drawing, last, sync);
      for (int lane = 0; lane < last && burst == 2; ++lane) {
        DphyTimes other{lanes, ui};
        other.t10 = 50 * ns + 5 * ui;
        other.t12 = 70 * ns + 4 * ui;
        other.draw_burst(drawing, lane, sync - 8 * ui);
      }
    }

    const Time last_edge = end + clk_post;
    bool level = false;
    for (Time edge = first_edge; edge < last_edge; edge += ui)
      set(drawing, -1, edge, hs(level = !level));
    set(drawing, -1, last_edge, hs(!level));
    set(drawing, -1, last_edge + clk_trail, lp11);
    draw_ulps(drawing, last, last_edge + us);
    return drawing.play(DphyChecker({lanes, t13}));
  }
};

}  // namespace

TEST_CASE("checkers: each row of an ADV728x's pixel port passes at its limit and trips beyond") {
  using T = PixelTimes;
  const bool inverted = GENERATE(false, true);
  T easy{PixelRole::adv728x_output, inverted ? LatchEdges::falling : LatchEdges::rising};
  easy.setup = easy.hold = 19 * ns;
  const auto duty = [](T& times, Time value) {
    times.high = value;
    times.hold = value - ns;
    times.setup = times.period - value - ns;
  };
  check_limits<T>("PIXEL-OUT-TIMING", easy,
                  {{"t16", 18 * ns, -3, duty, {"t17"}},
                   {"t17", 22 * ns, 3, duty, {"t16"}},
                   {"t18", 3800, 1, [](T& times, Time value) { times.setup = 20 * ns - value; }},
                   {"t19", 6900, 1, [](T& times, Time value) { times.hold = 20 * ns - value; }}});
}

TEST_CASE("checkers: each row of an ADV7480's pixel port passes at its limit and trips beyond") {
  using T = PixelTimes;
  const auto period = [](T& times, Time value) {
    times.period = value;
    times.setup = times.hold = 3 * ns;
  };
  const Limit<T> fastest{"1/fLLC", 6734, -3, period};
  const Limit<T> slowest{"1/fLLC", 74'074, 3, period};
  for (const LatchEdges edge : {LatchEdges::rising, LatchEdges::falling}) {
    check_limits<T>("PIXEL-OUT-TIMING", {PixelRole::adv7480_output, edge},
                    {fastest,
                     slowest,
                     {"t26", 16 * ns, -3, member(&T::high)},
                     {"t26", 24 * ns, 3, member(&T::high)},
                     {"t36", 1980, -1, member(&T::setup)},
                     {"t37", 2500, -1, member(&T::hold)}});
  }
  check_limits<T>("PIXEL-OUT-TIMING", {PixelRole::adv7480_output, LatchEdges::both},
                  {{"t27", 1660, -1, member(&T::setup)},
                   {"t28", 3520, -1, member(&T::hold)},
                   {"t29", 1710, -1, member(&T::setup_falling)},
                   {"t30", 3170, -1, member(&T::hold_falling)}});

  std::vector<Limit<T>> input{{"t21", 18 * ns, -3, member(&T::high)},
                              {"t21", 22 * ns, 3, member(&T::high)},
                              {"t22", ns, -1, member(&T::setup)},
                              {"t23", ns, -1, member(&T::hold)}};
  check_limits<T>("PIXEL-IN-TIMING", {PixelRole::adv7480_input, LatchEdges::rising}, input);
  check_limits<T>("PIXEL-IN-TIMING", {PixelRole::adv7480_input, LatchEdges::rising},
                  {fastest, slowest});
  input.push_back({"t24", ns, -1, member(&T::setup_falling)});
  input.push_back({"t25", ns, -1, member(&T::hold_falling)});
  check_limits<T>("PIXEL-IN-TIMING", {PixelRole::adv7480_input, LatchEdges::both}, input);
}

TEST_CASE("checkers: the registers say which edges of LLC latch") {
  adv728x::Registers decoder;
  CHECK(latch_edges(decoder) == LatchEdges::rising);
  decoder.set(adv728x::user::PCLK, 0);
  CHECK(latch_edges(decoder) == LatchEdges::falling);
  decoder.set(adv728x::user::LLC_PAD_SEL, 5);
  CHECK(latch_edges(decoder) == LatchEdges::both);

  adv7480::Registers receiver;
  const auto output_with = [&](std::uint8_t io_0c) {
    receiver.at(adv7480::Map::io, 0x0C) = io_0c;
    return latch_edges(receiver, PixelRole::adv7480_output);
  };
  receiver.set(adv7480::io::SD_DDR_OUT, 0);
  CHECK(output_with(0xE0) == LatchEdges::rising);
  CHECK(output_with(0xA0) == LatchEdges::both);
  CHECK(output_with(0xE3) == LatchEdges::none);
  CHECK(latch_edges(receiver, PixelRole::adv7480_input) == LatchEdges::rising);
  receiver.set(adv7480::io::SD_DDR_OUT, 1);
  CHECK(latch_edges(receiver, PixelRole::adv7480_input) == LatchEdges::both);
}

TEST_CASE("checkers: each I2S row passes at its limit and trips beyond") {
  using T = I2sTimes;
  check_limits<T>("I2S-TIMING", {},
                  {{"1/fI2S_SCLK", 81'380, -3, member(&T::period)},
                   {"1/fI2S_MCLK", 40'690, -3, member(&T::mclk_period)},
                   {"t31", 45 * ns, -3, member(&T::high)},
                   {"t31", 55 * ns, 3, member(&T::high)},
                   {"t32", 10 * ns, 1, member(&T::lrclk_early)},
                   {"t33", 10 * ns, 1, member(&T::lrclk_late)},
                   {"t34", 5 * ns, 1, member(&T::sdata_early)},
                   {"t35", 5 * ns, 1, member(&T::sdata_late)}});
}

TEST_CASE("checkers: each D-PHY row passes at its limit and trips beyond, on 1 to 4 lanes") {
  using T = DphyTimes;
  const T easy{GENERATE(1, 2, 3, 4)};
  CAPTURE(easy.lanes);
  constexpr Time ui = 4 * ns;
  const auto interval = [](T& times, Time value) {
    times.ui = value;
    times.t10 = 50 * ns + 5 * value;
    times.t12 = 70 * ns + 4 * value;
  };
  const auto t14 = [](T& times, Time value) { times.to_lp11 = value - times.t12 - times.t13; };
  const auto escape_period = [](T& times, Time value) {
    times.pulse = 45 * ns;
    times.space = value - times.pulse;
  };
  // A row with unit intervals in it allows a picosecond for each, and one more.
  check_limits<T>("DPHY-LANE-TIMING", easy,
                  {{"UI", ns, -1, interval},
                   {"UI", 12'500, 1, interval},
                   {"t9", 50 * ns, -1, member(&T::t9)},
                   {"t10", 40 * ns + 4 * ui, -8, member(&T::t10)},
                   {"t10", 85 * ns + 6 * ui, 8, member(&T::t10)},
                   {"t11", 145 * ns + 10 * ui, -12, member(&T::t11)},
                   {"t12", 60 * ns + 4 * ui, -6, member(&T::t12)},
                   {"t13", 35 * ns, 1, member(&T::t13)},
                   {"t14", 105 * ns + 12 * ui, 14, t14},
                   {"t15", 100 * ns, -1, member(&T::t15)},
                   {"TSKEW", ui * 35 / 100, -3, member(&T::skew)},
                   {"TSKEW", ui * 65 / 100, 3, member(&T::skew)},
                   {"TLPX", 50 * ns, -1, member(&T::clk_lpx)},
                   {"TCLK-PREPARE", 38 * ns, -1, member(&T::clk_prepare)},
                   {"TCLK-PREPARE", 95 * ns, 1, member(&T::clk_prepare)},
                   {"TCLK-ZERO", 300 * ns, -1, member(&T::clk_zero)},
                   {"TCLK-PRE", 8 * ui, -10, member(&T::clk_pre)},
                   {"TCLK-POST", 60 * ns + 52 * ui, -54, member(&T::clk_post)},
                   {"TCLK-TRAIL", 60 * ns, -1, member(&T::clk_trail)},
                   {"TLP-PULSE-END", 40 * ns, -1, member(&T::end_pulse)},
                   {"TLP-PULSE", 20 * ns, -1, member(&T::pulse)},
                   {"TLP-PER", 90 * ns, -1, escape_period},
                   {"TWAKEUP", ms, -1, member(&T::wakeup)}});
}
