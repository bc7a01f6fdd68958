#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/models/protocols/bt656/port_module.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "tests/support/files.hpp"
#include "tests/testbenches/receivers/bt656/link.hpp"
#include "tests/testbenches/receivers/video/capture_module.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

struct Link : sc_core::sc_module {
  LineFeeder feeder;
  Bt656PortModule port{"port", Corner::max};
  Bt656Wires wires{"wires"};
  Bt656ReceiverModule receiver{"receiver"};
  CaptureModule sink{"sink", receiver};

  Link(const sc_core::sc_module_name& name, const Bt656Job& job, Level level)
      : sc_module(name), feeder("feeder", job.lines) {
    feeder.video.bind(port.video);
    wires.connect(port.out, receiver.in, level);
    for (const auto& change : job.changes) port.settings->put(change);
  }
};

void check_with_sigrok(Level level) {
  Bt656Job job{make_lines({64, 8, false, {{1, false, false}}}, 1, microseconds(21))};
  const TempDir folder;
  const Link link("link", job, level);
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(folder.path("wave").c_str());
  link.wires.trace(file);
  run_until(microseconds(25));
  sc_core::sc_close_vcd_trace_file(file);

  // libsigrok 0.5 reads no further than the comment that SystemC puts before the values.
  std::string vcd = read_file(folder.path("wave.vcd"));
  vcd.erase(vcd.find("$comment"), vcd.find("$dumpvars") - vcd.find("$comment"));
  // This decoder gives a word only at the edge after it, and its exit status is not dependable.
  const CommandResult result = run_command(
      {"sigrok-cli", "-I", "vcd:downsample=1000", "-i", folder.write("wave.vcd", vcd), "-A",
       "parallel=items", "-P", "parallel:clk=LLC:d0=P0:d1=P1:d2=P2:d3=P3:d4=P4:d5=P5:d6=P6:d7=P7"});
  Bytes bytes;
  std::istringstream text(result.output);
  for (std::string line; std::getline(text, line);) {
    if (line.rfind("parallel-1: ", 0) == 0)
      bytes.push_back(std::stoi(line.substr(12), nullptr, 16));
  }
  Bytes expected{0xFF, 0x00, 0x00, 0x9D};
  for (int i = 0; i < 24; ++i) expected.insert(expected.end(), {0x80, 0x10});
  expected.insert(expected.end(), {0xFF, 0x00, 0x00, 0x80});
  expected.insert(expected.end(), job.lines[0].active.begin(), job.lines[0].active.end() - 1);
  INFO(result.output);
  CHECK(bytes == expected);
}

}  // namespace

TEST_CASE("BT.656 modules give the frames and times of the plain blocks, at every level") {
  const Bt656Job job = eventful_bt656_job();
  const Capture plain = job.run(Level::tlm);
  const Link tlm("tlm", job, Level::tlm);
  const Link word("word", job, Level::word);
  const Link pins("pins", job, Level::pins);
  sc_core::sc_start();
  REQUIRE(plain.frames.size() == 5);
  for (const Link* link : {&tlm, &word, &pins}) {
    CHECK(link->sink.capture.log == plain.log);
    CHECK(link->receiver.findings().all().at(0).time == plain.findings.at(0).time);
  }
}

TEST_CASE("at tlm no process wakes on LLC") {
  const Bt656Job job{make_lines(pal(), 1, microseconds(30))};
  const Link link("link", job, Level::tlm);
  sc_core::sc_start();
  CHECK(link.sink.capture.frames.size() == 1);
  CHECK(sc_core::sc_delta_count() < 4 * job.lines.size());
}

TEST_CASE("sigrok reads a line from the pixel port's pins") { check_with_sigrok(Level::pins); }

TEST_CASE("sigrok reads a line from the pixel port's words") { check_with_sigrok(Level::word); }
