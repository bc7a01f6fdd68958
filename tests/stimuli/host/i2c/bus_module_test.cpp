#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "advsim/stimuli/host/i2c/bus_module.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/stimuli/host/i2c/master_module.hpp"
#include "tests/models/protocols/i2c/memory_target.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace sc_core;

namespace {

struct Board : sc_module {
  I2cBusModule bus{"bus"};
  I2cMasterModule host{"host"};
  I2cSlaveModule slave{"slave"};
  MemoryTarget<I2cTargetIf> target{0x21};
  sc_signal<bool> reset{"reset", true};
  std::vector<I2cRecord> records;
  In<I2cRecord> sink{"sink", [this](const I2cRecord& record) { records.push_back(record); }};

  Board(const sc_module_name& name, Level level) : sc_module(name) {
    host.records(sink);
    slave.target(target);
    slave.RESET(reset);
    if (level == Level::tlm) {
      host.targets(target);
    } else {
      bus.attach_master(host);
      bus.attach_slave(slave);
    }
  }

  void exercise() {
    CHECK(host.transfer({I2cMessage::write(0x21, {0x10, 0xA5, 0x3C})}).ack());
    CHECK(host.read(0x21, 0x10, 2).read == I2cBytes{0xA5, 0x3C});
    CHECK(host.write(0x21, 0x0F, 0xEE).refused == I2cRefusal::data);
    CHECK(host.write(0x2B, 0x00, 0x01).refused == I2cRefusal::write_address);
    host.start();
    CHECK(host.send_byte(0x43));
    CHECK(host.receive_byte(false) == 0x00);
    host.stop();
  }
};

/// What sigrok's decoder prints for a record, less the lines for the R/W bit.
std::string as_sigrok(const I2cRecord& record) {
  std::string text = "Start;";
  if (!record.write.empty() || record.read.empty()) {
    text += fmt::format("Address write: {:02X};", record.address);
    for (const int byte : record.write) text += fmt::format("ACK;Data write: {:02X};", byte);
    text += record.ack() ? "ACK;" : "NACK;";
    if (!record.read.empty()) text += "Start repeat;";
  }
  if (!record.read.empty()) {
    text += fmt::format("Address read: {:02X};", record.address);
    for (const int byte : record.read) text += fmt::format("ACK;Data read: {:02X};", byte);
    text += "NACK;";
  }
  return text + "Stop;";
}

}  // namespace

TEST_CASE("the I2C modules give the same calls and records at either level") {
  Board bytes("bytes", Level::tlm);
  Board edges("edges", Level::pins);
  sc_spawn([&] { bytes.exercise(); });
  sc_spawn([&] { edges.exercise(); });
  sc_start();
  CHECK(bytes.records.size() == 5);
  CHECK(bytes.records == edges.records);
  CHECK(bytes.target.calls == edges.target.calls);
  CHECK(bytes.target.times == edges.target.times);
  CHECK(collect_findings(edges).all().empty());
}

TEST_CASE("sigrok decodes the I2C bus as the records have it") {
  const TempDir folder;
  Board board("board", Level::pins);
  sc_trace_file* trace = sc_create_vcd_trace_file(folder.path("wave").c_str());
  sc_trace(trace, board.bus.SCLK, "SCLK");
  sc_trace(trace, board.bus.SDATA, "SDATA");
  sc_spawn([&] { board.exercise(); });
  sc_start(1, SC_MS);
  sc_close_vcd_trace_file(trace);

  // libsigrok 0.5 reads no further than the comment that SystemC puts before the values.
  std::string vcd = read_file(folder.path("wave.vcd"));
  vcd.erase(vcd.find("$comment"), vcd.find("$dumpvars") - vcd.find("$comment"));
  const CommandResult sigrok = run_command({"sigrok-cli", "-i", folder.write("wave.vcd", vcd), "-I",
                                            "vcd:downsample=100000", "-P", "i2c:scl=SCLK:sda=SDATA",
                                            "-A", "i2c=addr-data", "--protocol-decoder-samplenum"});
  INFO(sigrok.output);
  REQUIRE(sigrok.status == 0);
  std::string decoded;
  std::vector<Time> starts;
  std::istringstream lines(sigrok.output);
  for (std::string line; std::getline(lines, line);) {
    const std::string event = line.substr(line.find(": ") + 2);
    if (event == "Start") starts.push_back(std::stoll(line) * nanoseconds(100));
    if (event != "Write" && event != "Read") decoded += event + ";";
  }

  REQUIRE(board.records.size() == 5);
  std::string expected;
  for (std::size_t i = 0; i < board.records.size(); ++i) {
    expected += as_sigrok(board.records[i]);
    CHECK(starts.at(i) == board.records[i].time);
  }
  CHECK(decoded == expected);
}

TEST_CASE("the I2C slave module is silent while RESET is low") {
  Board board("board", Level::pins);
  Strings seen;
  sc_spawn([&] {
    board.host.start();
    board.host.send_byte(0x43);
    board.host.send_bits(0b111, 3);
    seen.emplace_back(board.bus.SDATA.read() ? "free" : "held");
    board.reset.write(false);
    wait(1, SC_US);
    seen.emplace_back(board.bus.SDATA.read() ? "free" : "held");
    board.host.stop();
    seen.emplace_back(board.host.write(0x21, 1, 2).ack() ? "ACK" : "NACK");
    board.reset.write(true);
    seen.emplace_back(board.host.write(0x21, 1, 3).ack() ? "ACK" : "NACK");
  });
  sc_start();
  CHECK(seen == Strings{"held", "free", "NACK", "ACK"});
  CHECK(std::count(board.target.calls.begin(), board.target.calls.end(), "select 42") == 2);
}

TEST_CASE("threads and masters share an I2C bus") {
  Board board("board", Level::pins);
  I2cMasterModule other("other");
  board.bus.attach_master(other);
  sc_spawn([&] { board.host.write(0x21, 0, 10); });
  sc_spawn([&] { board.host.write(0x21, 1, 11); });
  sc_spawn([&] { other.write(0x21, 2, 12); });
  sc_start();
  CHECK(I2cBytes(board.target.memory.begin(), board.target.memory.begin() + 3) ==
        I2cBytes{10, 11, 12});
}

TEST_CASE("an I2C master bound at both levels is explained") {
  Board board("board", Level::pins);
  board.host.targets(board.target);
  CHECK_THROWS_WITH(sc_start(), Catch::Contains("board.host: bind either targets, or all of"));
}
