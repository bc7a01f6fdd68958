// A whole chip gives a picture, and then checkers watch a short stretch of its output pins.

#include <string>
#include <utility>

#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"
#include "advsim/testbenches/conformance/timing_benches.hpp"
#include "advsim/testbenches/monitors/checkers/dphy.hpp"
#include "advsim/testbenches/monitors/checkers/i2s.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"

namespace advsim::conformance {

namespace {

/// Runs until the checker has measured `row` this often, or `limit` has passed.
template <class Feed>
void watch_until(Board& board, const MarginSource& checker, const Rule& rule, const TimingRow& row,
                 std::uint64_t times, Time limit, Feed feed) {
  for (const Time end = board.now() + limit; board.now() < end;) {
    board.run_for(microseconds(10));
    feed();
    MarginLog log;
    checker.add_margins(log);
    const Margin* margin = log.find(rule.id, row.symbol);
    if (margin != nullptr && margin->count >= times) return;
  }
}

/// Some bursts. Given the bit that powers the transmitter down, it then takes the lanes through
/// ULPS, for the rows of escape mode and of the clock lane's start.
void watch_lanes(Board& board, DphyTransmitter& port, int lanes, SeededCorner corner,
                 const Field* power_down, MarginLog& log) {
  namespace rows = timing::dphy;
  // t13 cannot take its own maximum: at 216 Mb/s the ADV728x's trail leaves 12.4 ns of t14 for it.
  constexpr TimingRow rise_time{{}, {}, {}, {}, TimingValue{nanoseconds(12)}};
  DphyChecker checker({lanes, corner.at(rise_time, 0, 0)});
  const auto feed = [&] { port.pins.drain([&](const auto& change) { checker.put(change); }); };
  const auto until = [&](const TimingRow& row, int times) {
    watch_until(board, checker, rules::dphy_lane_timing, row, times, milliseconds(5), feed);
  };
  port.watch(Level::pins);
  until(rows::t15, 6 * lanes);
  if (power_down != nullptr) {
    board.write(*power_down, 1);
    until(rows::lp_period, 1);
    board.write(*power_down, 0);
    until(rows::clk_zero, 1);
  }
  checker.add_margins(log);
}

void watch_pixels(Board& board, Bt656Port& port, PixelPortChecker checker, const TimingRow& row,
                  MarginLog& log) {
  port.watch(Level::pins);
  watch_until(board, checker, rules::pixel_out_timing, row, 2000, milliseconds(5),
              [&] { port.pins.drain([&](const auto& change) { checker.put(change); }); });
  checker.add_margins(log);
}

void watch_audio(Board& board, I2sPort& port, MarginLog& log) {
  I2sChecker checker;
  I2sLevels levels;
  port.watch(Level::pins);
  port.watch_mclk();
  watch_until(board, checker, rules::i2s_timing, timing::i2s::t35, 200, milliseconds(200), [&] {
    Schedule<bool> mclk;
    port.mclk.drain([&](const Stamped<bool>& tick) { mclk.push(tick.time, tick.value); });
    const auto clock_until = [&](Time time) {
      while (mclk.next_due() <= time) {
        const Stamped<bool> tick = mclk.pop();
        levels.mclk = tick.value;
        checker.put({tick.time, levels});
      }
    };
    port.pins.drain([&](const Stamped<I2sBus>& change) {
      clock_until(change.time);
      levels.bus = change.value;
      checker.put({change.time, levels});
    });
    clock_until(board.now());
  });
  checker.add_margins(log);
}

Adv728xBoard free_running(Part part, SeededCorner corner, const char* script) {
  Adv728xSetup setup;
  setup.part = part;
  setup.chip.corner = corner.corner;
  setup.chip.seed = corner.seed;
  setup.scripts = plan_scripts(part, {script});
  Adv728xBoard board(std::move(setup));
  board.run_scripts();
  board.next_frame();
  board.run_for(milliseconds(3));  // Out of vertical blanking.
  return board;
}

Adv7480Board with_hdmi(SeededCorner corner, const char* script, const char* mode,
                       const HdmiAudio& audio = {{}, 0}) {
  HdmiSourceOptions signal;
  signal.mode = parse_hdmi_mode(mode);
  signal.audio = audio;
  signal.wait_for_hot_plug = false;
  Adv7480Setup setup = board_for(HdmiSource("pattern:bars", signal), script);
  setup.chip.corner = corner.corner;
  setup.chip.seed = corner.seed;
  setup.watch_pixel_port = std::string_view(script).find("pixel-out") != std::string_view::npos;
  Adv7480Board board(std::move(setup));
  board.run_to_lock();
  board.next_frame();
  return board;
}

}  // namespace

void measure_adv728x_outputs(Part part, SeededCorner corner, MarginLog& log) {
  const PartInfo& info = part_info(part);
  for (const bool progressive : {false, true}) {
    if (progressive && !info.has_i2p) break;
    Adv728xBoard board =
        free_running(part, corner, progressive ? "free-run-ntsc-i2p" : "free-run-ntsc");
    if (info.has_csi2) {
      watch_lanes(board, board.chip().dphy(), 1, corner, &adv728x::csi::CSITX_PWRDN, log);
    } else {
      watch_pixels(board, board.chip().pixel_port(), PixelPortChecker(PixelRole::adv728x_output),
                   timing::pixel_port::t18, log);
    }
  }
}

void measure_adv7480_outputs(SeededCorner corner, MarginLog& log) {
  constexpr int lanes = Txa::data_lanes;
  {  // 972 Mb/s on one lane.
    Adv7480Board board = with_hdmi(corner, "hdmi-rgb888-1lane", "640x16@40.5MHz");
    watch_lanes(board, board.chip().dphy(), 1, corner, nullptr, log);
  }
  {  // 81 Mb/s on four, and I2S_SCLK at its highest.
    Adv7480Board board = with_hdmi(corner, "hdmi-yuv422-tdm", "640x16@20.25MHz", {{}, 8, 48'000});
    watch_audio(board, board.chip().audio_port(), log);
    watch_lanes(board, board.chip().dphy(), lanes, corner, &adv7480::txa::CSITX_PWRDN, log);
  }
  for (const bool ddr : {false, true}) {
    Adv7480Board board =
        with_hdmi(corner, ddr ? "hdmi-pixel-out-ddr" : "hdmi-pixel-out", "640x16@74.25MHz");
    const PixelPortChecker checker(PixelRole::adv7480_output,
                                   ddr ? LatchEdges::both : LatchEdges::rising);
    watch_pixels(board, board.chip().pixel_port(), checker,
                 ddr ? timing::adv7480_pixel::t27 : timing::adv7480_pixel::t36, log);
  }
}

}  // namespace advsim::conformance
