// The `random` corner, measured on the pins. The fixed corners are tested with each port.

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "advsim/models/protocols/spi/framing.hpp"
#include "advsim/models/protocols/spi/timing.hpp"
#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"
#include "tests/testbenches/board/faults/rig.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// The measurements stay within the limits, and come within a tenth of the range of each.
void check_fills(const char* what, const std::set<Time>& measured, Time low, Time high) {
  CAPTURE(what, low, high);
  REQUIRE(measured.size() > 20);
  CHECK(*measured.begin() >= low);
  CHECK(*measured.begin() < low + (high - low) / 10);
  CHECK(*measured.rbegin() <= high);
  CHECK(*measured.rbegin() > high - (high - low) / 10);
}

/// The times at which a signal goes to `level`, but for the first few.
template <class Bus>
std::vector<Time> edges_to(const std::vector<Stamped<Bus>>& changes, bool Bus::*pin, bool level) {
  std::vector<Time> times;
  for (std::size_t i = 8; i < changes.size(); ++i) {
    if (changes[i].value.*pin == level && changes[i - 1].value.*pin != level) {
      times.push_back(changes[i].time);
    }
  }
  return times;
}

/// From each of `from` to the first of `to` that is not earlier.
std::set<Time> gaps(const std::vector<Time>& from, const std::vector<Time>& to) {
  std::set<Time> found;
  for (const Time time : from) {
    const auto next = std::lower_bound(to.begin(), to.end(), time);
    if (next != to.end() && next != to.begin()) found.insert(*next - time);
  }
  return found;
}

/// To each of `to` from the last of `from` that is not later.
std::set<Time> gaps_back(const std::vector<Time>& from, const std::vector<Time>& to) {
  std::set<Time> found;
  for (const Time time : to) {
    const auto next = std::upper_bound(from.begin(), from.end(), time);
    if (next != from.begin() && next != from.end()) found.insert(time - next[-1]);
  }
  return found;
}

void check_changes_only_while_invalid(const std::vector<Stamped<Bt656Bus>>& pins) {
  const auto unflagged = [](const Stamped<Bt656Bus>& a, const Stamped<Bt656Bus>& b) {
    return a.value.data != b.value.data && a.value.data_valid && b.value.data_valid;
  };
  // Both delays of one change may be drawn as 0, but hardly ever.
  int count = 0;
  for (std::size_t i = 8; i < pins.size(); ++i) count += unflagged(pins[i - 1], pins[i]) ? 1 : 0;
  CHECK(count < 3);
}

void check_sdr(const std::vector<Stamped<Bt656Bus>>& pins, Time least_high, Time most_high,
               Time setup, Time hold) {
  const auto rises = edges_to(pins, &Bt656Bus::llc, true);
  check_fills("LLC high", gaps(rises, edges_to(pins, &Bt656Bus::llc, false)), least_high,
              most_high);
  const Time least_setup = *gaps(edges_to(pins, &Bt656Bus::data_valid, true), rises).begin();
  const Time least_hold = *gaps_back(rises, edges_to(pins, &Bt656Bus::data_valid, false)).begin();
  CHECK(least_setup >= setup);
  CHECK(least_setup < setup + 200);
  CHECK(least_hold >= hold);
  CHECK(least_hold < hold + 200);
  check_changes_only_while_invalid(pins);
}

}  // namespace

TEST_CASE("Random corner: the ADV728x's pixel port fills Table 6, as its seed says") {
  const auto pins_of = [](const std::string& seed, Time step) {
    const auto board = flowing("--chip adv7281 --corner random --seed " + seed);
    Bt656Port& port = dynamic_cast<Adv728xBoard&>(*board).chip().pixel_port();
    port.watch(Level::pins);
    for (Time run = 0; run < microseconds(200); run += step) board->run_for(step);
    return port.pins.take_all();
  };
  const auto pins = pins_of("5", microseconds(200));
  const auto falls = edges_to(pins, &Bt656Bus::llc, false);
  const auto rises = edges_to(pins, &Bt656Bus::llc, true);
  check_fills("t16", gaps(rises, falls), 16'666, 20'371);
  check_fills("t18", gaps_back(falls, edges_to(pins, &Bt656Bus::data_valid, true)), 0, 3800);
  check_fills("t19", gaps(edges_to(pins, &Bt656Bus::data_valid, false), falls), 0, 6900);
  check_changes_only_while_invalid(pins);

  CHECK(edges_to(pins_of("5", nanoseconds(125)), &Bt656Bus::llc, true) == rises);
  CHECK(edges_to(pins_of("6", microseconds(200)), &Bt656Bus::llc, true) != rises);
}

TEST_CASE("Random corner: the ADV7480's pixel port and I2S fill Table 3") {
  const auto board = flowing(
      "--chip adv7480 --hdmi pattern:bars --mode 64x16 --script hdmi-pixel-out --corner random");
  board->run_for(milliseconds(100));  // The sound comes later than the picture.
  Adv7480& chip = dynamic_cast<Adv7480Board&>(*board).chip();
  chip.pixel_port().watch(Level::pins);
  chip.audio_port().watch(Level::pins);
  board->run_for(milliseconds(3));
  check_sdr(chip.pixel_port().pins.take_all(), 7407, 11'112, 1980, 2500);

  const auto i2s = chip.audio_port().pins.take_all();
  const auto falls = edges_to(i2s, &I2sBus::sclk, false);
  check_fills("t31", gaps(edges_to(i2s, &I2sBus::sclk, true), falls), 146'400, 179'100);
  check_fills("t32", gaps(edges_to(i2s, &I2sBus::lrclk_valid, false), falls), 0, 10'000);
  check_fills("t33", gaps_back(falls, edges_to(i2s, &I2sBus::lrclk_valid, true)), 0, 10'000);
  check_fills("t34", gaps(edges_to(i2s, &I2sBus::sdata_valid, false), falls), 0, 5000);
  check_fills("t35", gaps_back(falls, edges_to(i2s, &I2sBus::sdata_valid, true)), 0, 5000);
}

TEST_CASE("Random corner: the pixel source fills t21 to t23, and the chip takes it at any rate") {
  const auto [mode, ddr] =
      GENERATE(table<std::string, bool>({{"576i", false}, {"720p60", false}, {"720p60", true}}));
  PixelSourceOptions options;
  options.mode = pixel_mode(mode);
  options.ddr = ddr;
  options.corner = Corner::random;
  const auto sent = [&options] {
    PixelSource source("pattern:bars", options);
    source.port().watch(Level::pins);
    source.advance_to(microseconds(200));
    return source.port().pins.take_all();
  };
  if (mode == "576i") check_sdr(sent(), 16'666, 20'371, 1000, 1000);

  const auto board =
      make_board(setup_from(std::string("--chip adv7480 --script pixel-in") + (ddr ? "-ddr" : "")));
  board->run_scripts();
  Adv7480Settings settings;
  settings.core_powered = true;
  settings.registers = dynamic_cast<Adv7480Board&>(*board).chip().control().registers();
  const auto complaints = [&] {
    PixelInput input;
    input.put({0, settings});
    for (const auto& change : sent()) {
      input.advance_to(change.time);
      input.put(change, Level::pins);
    }
    input.advance_to(microseconds(600));
    std::string text;
    for (const Finding& finding : input.findings.take_all()) text += to_string(finding);
    return text;
  };
  CHECK(complaints() == "");
  options.drive = Bt656Drive{500, {1000, 1000}, {1000, 1000}, Corner::random, 0, 70};
  CHECK_THAT(complaints(), Catch::Contains("PIXEL-IN-TIMING"));
}

TEST_CASE("Random corner: D-PHY's data edges fill the skew window about a steady clock") {
  const auto board = flowing("--chip adv7281-m --corner random");
  DphyTransmitter& phy = dynamic_cast<Adv728xBoard&>(*board).chip().dphy();
  phy.watch(Level::pins);
  board->run_for(microseconds(200));
  const auto pins = phy.pins.take_all();
  std::vector<Time> clock;
  std::vector<Time> data;
  for (std::size_t i = 1; i < pins.size(); ++i) {
    const DphyPins& before = pins[i - 1].value;
    const DphyPins& after = pins[i].value;
    if (before.clock != after.clock) clock.push_back(pins[i].time);
    if (before.data[0].hs && after.data[0].hs && before.data[0] != after.data[0]) {
      data.push_back(pins[i].time);
    }
  }
  check_fills("skew", gaps(data, clock), 1620, 3009);
  std::set<Time> intervals;
  for (std::size_t i = 1; i < clock.size(); ++i) intervals.insert(clock[i] - clock[i - 1]);
  CHECK(intervals == std::set<Time>{4629, 4630});
}

TEST_CASE("Random corner: SPI_MISO fills t16, and is invalid until then") {
  const auto board = make_board(setup_from("--chip adv7480 --spi 0"));
  board->run_scripts();
  board->write(adv7480::io::TRI_SPI, 0);
  board->write(adv7480::io::PDN_SPI, 0);
  SpiSlave slave({Corner::random, 3});
  std::uint8_t next = 0;
  const SpiRegisters registers{{}, [&](Time, std::uint8_t) { return next += 0x35; }};
  Adv7480Settings settings;
  settings.registers = dynamic_cast<Adv7480Board&>(*board).chip().control().registers();
  slave.put({0, settings});
  Time now = 0;
  std::set<Time> delays;
  const auto drive = [&](SpiLines lines) {
    now += nanoseconds(60);
    slave.sense(now, lines, registers);
    slave.advance_to(now + timing::spi::settle, registers);
    if (slave.miso_valid()) return;
    const Time settled = slave.next_event();
    slave.advance_to(settled, registers);
    CHECK(slave.miso_valid());
    delays.insert(settled - now);
  };
  drive({false, false, false});
  for (int bit = 0; bit < 800; ++bit) {
    const bool mosi = bit < 8 && (spi::command(true, false) << bit & 0x80) != 0;
    drive({false, false, mosi});
    drive({false, true, mosi});
  }
  check_fills("t16", delays, 0, 50'000);
}
