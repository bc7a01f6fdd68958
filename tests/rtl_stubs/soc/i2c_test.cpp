#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <string>

#include "tests/rtl_stubs/soc/model.hpp"
#include "tests/support/files.hpp"

using namespace advsim::test;

namespace {

constexpr int fast_mode = 0;
constexpr int standard_mode = 1;
constexpr int clock_ns = 20;

/// Acknowledges every byte written, and reads as FF.
struct Slave {
  bool present = true;
  int stretch_ns = 0;    ///< From each fall of SCL.
  int stuck_clocks = 0;  ///< It holds SDA low for the first so many.
};

/// Runs a ROM on one of the masters, and measures the bus.
class BusRun {
 public:
  std::map<std::string, int> shortest_ns;
  std::string vcd =
      "$timescale 10ns $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n";
  int starts = 0;

  BusRun(int mode, const std::vector<std::uint32_t>& rom, Slave slave = {})
      : mode_(mode), slave_(slave), sda_(slave.stuck_clocks == 0) {
    for (const std::uint32_t word : rom) {
      rtl_.load_word = word;
      rtl_.pulse(rtl_.load);
      ++rtl_.load_address;
    }
    for (; !is(rtl_.done) && now_ < 5'000'000; now_ += clock_ns) step();
    vcd += fmt::format("#{}\n", now_ / 10);
  }

  std::string flags() const {
    return fmt::format("{}{}{}{}{}", is(rtl_.done) ? "done" : "", is(rtl_.nack) ? " nack" : "",
                       is(rtl_.mismatch) ? " mismatch" : "", is(rtl_.stuck) ? " stuck" : "",
                       is(rtl_.bad_rom) ? " bad_rom" : "");
  }

 private:
  bool is(CData outputs) const { return (outputs >> mode_ & 1) != 0; }

  void measure(const std::string& name, const std::string& since) {
    if (last_.count(since) == 0) return;
    int& shortest = shortest_ns.try_emplace(name, now_).first->second;
    shortest = std::min(shortest, now_ - last_[since]);
  }

  void step() {
    const bool scl = !is(rtl_.scl_pull) && now_ >= stretched_to_;
    const bool acks = slave_.present && bits_ % 9 == 0 && bits_ != 0 && !(reads_ && bits_ > 9);
    const bool sda = !is(rtl_.sda_pull) && !acks && slave_.stuck_clocks <= 0;
    if (now_ == 0 || scl != scl_ || sda != sda_) {
      vcd += fmt::format("#{} {:d}c {:d}d\n", now_ / 10, scl, sda);
    }
    if (scl != scl_) scl ? on_rise() : on_fall();
    if (sda != sda_) on_data(scl, sda);
    rtl_.scl = scl_ = scl;
    rtl_.sda = sda_ = sda;
    rtl_.pulse(rtl_.clk);
  }

  void on_rise() {
    measure("period", "rise");
    measure("t2", "fall");
    measure("t5", "data");
    last_["rise"] = now_;
    if (bits_ == 8) reads_ = sda_;
  }

  void on_fall() {
    measure("t1", "rise");
    measure("t3", "start");
    last_["fall"] = now_;
    stretched_to_ = now_ + slave_.stretch_ns;
    --slave_.stuck_clocks;
    if (starts != 0) ++bits_;
  }

  void on_data(bool scl, bool sda) {
    if (!scl) {
      last_["data"] = now_;
    } else if (sda) {
      measure("t8", "rise");
      last_["stop"] = now_;
    } else {
      measure("t4", "rise");
      measure("bus free", "stop");
      last_["start"] = now_;
      bits_ = 0;
      ++starts;
    }
  }

  Blocks rtl_;
  int mode_;
  Slave slave_;
  std::map<std::string, int> last_;
  int now_ = 0, stretched_to_ = 0, bits_ = 0;
  bool scl_ = true, sda_, reads_ = false;
};

const std::vector<std::uint32_t> one_write{0xF00001, 0x100040, 0x20005A, 0x400000, 0xE00000};
const std::vector<std::uint32_t> write_and_read{0xF00001, 0x100040, 0x20005A, 0x400000,
                                                0x100040, 0x200011, 0x100041, 0x300000,
                                                0x31FFFF, 0x400000, 0xE00000};

}  // namespace

TEST_CASE("the RTL's I2C master meets the timing of both modes, with or without stretching") {
  const int mode = GENERATE(fast_mode, standard_mode);
  const int stretch_ns = GENERATE(0, 6000);
  const BusRun run(mode, write_and_read, {true, stretch_ns, 0});
  CHECK(run.flags() == "done");

  // The data sheets' figures, then the I2C specification's for standard mode. t2, t3 and t5 have
  // 300 ns more, for the edge that opens them.
  const std::map<std::string, std::array<int, 2>> least_ns{
      {"period", {2500, 10000}}, {"t1", {600, 4000}},       {"t2", {1600, 5000}},
      {"t3", {900, 4300}},       {"t4", {600, 4700}},       {"t5", {400, 550}},
      {"t8", {600, 4000}},       {"bus free", {1300, 4700}}};
  for (const auto& [name, least] : least_ns) {
    INFO(name);
    CHECK(run.shortest_ns.at(name) >= least.at(mode));
  }
  if (stretch_ns == 0) CHECK(run.shortest_ns.at("period") < least_ns.at("period").at(mode) * 1.04);
}

TEST_CASE("sigrok decodes the RTL's I2C master") {
  const TempDir folder;
  const auto result = run_command({"sigrok-cli", "-i",
                                   folder.write("bus.vcd", BusRun(fast_mode, write_and_read).vcd),
                                   "-P", "i2c:scl=scl:sda=sda", "-A", "i2c=addr-data"});
  std::string expected;
  for (const char* line : {"Start",
                           "Write",
                           "Address write: 20",
                           "ACK",
                           "Data write: 5A",
                           "ACK",
                           "Stop",
                           "Start",
                           "Write",
                           "Address write: 20",
                           "ACK",
                           "Data write: 11",
                           "ACK",
                           "Start repeat",
                           "Read",
                           "Address read: 20",
                           "ACK",
                           "Data read: FF",
                           "ACK",
                           "Data read: FF",
                           "NACK",
                           "Stop"}) {
    expected += fmt::format("i2c-1: {}\n", line);
  }
  CHECK(result.output == expected);
}

TEST_CASE("the RTL's I2C master flags a NACK unless the ROM expects it, and goes on") {
  const BusRun refused(fast_mode, write_and_read, {false, 0, 0});
  CHECK(refused.flags() == "done nack");
  CHECK(refused.starts == 2);
  CHECK(BusRun(fast_mode, {0xF00001, 0x100156, 0x200000, 0x400000, 0xE00000}, {false, 0, 0})
            .flags() == "done");
}

TEST_CASE("the RTL's I2C master retries a poll, then flags it") {
  const BusRun run(fast_mode, {0xF00001, 0x100041, 0x310100, 0x400001, 0xE00000});
  CHECK(run.flags() == "done mismatch");
  CHECK(run.starts == 2);
  CHECK(run.shortest_ns.at("bus free") >= 1'000'000);
}

TEST_CASE("the RTL's I2C master clocks a held SDA nine times") {
  CHECK(BusRun(fast_mode, one_write, {true, 0, 9}).flags() == "done");
  CHECK(BusRun(fast_mode, one_write, {true, 0, 10}).flags() == "done stuck");
}

TEST_CASE("the RTL's I2C master refuses a ROM of another format, or with no end") {
  CHECK(BusRun(fast_mode, {0xF00002, 0xE00000}).flags() == "done bad_rom");
  CHECK(BusRun(fast_mode, {0xF00001, 0x500001}).flags() == "done bad_rom");
}
