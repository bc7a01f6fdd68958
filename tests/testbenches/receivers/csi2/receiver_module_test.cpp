#include <catch2/catch.hpp>

#include "advsim/models/protocols/csi2/transmitter_module.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"
#include "tests/support/files.hpp"
#include "tests/testbenches/receivers/csi2/link.hpp"
#include "tests/testbenches/receivers/video/capture_module.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

struct Sender : sc_core::sc_module {
  LineFeeder feeder;
  Csi2TransmitterModule csi2{"csi2"};
  DphyTransmitterModule dphy;

  Sender(const sc_core::sc_module_name& name, const Csi2Job& job)
      : sc_module(name), feeder("feeder", job.lines), dphy("dphy", Corner::typ, job.options.lanes) {
    feeder.video.bind(csi2.video);
    csi2.packets.bind(dphy.packets);
    for (const auto& change : job.csi2_changes) csi2.settings->put(change);
    for (const auto& change : job.dphy_changes) dphy.settings->put(change);
  }
};

struct Link : sc_core::sc_module {
  Sender sender;
  Csi2Wires wires;
  Csi2ReceiverModule receiver;
  CaptureModule sink{"sink", receiver};

  Link(const sc_core::sc_module_name& name, const Csi2Job& job, Level level)
      : sc_module(name),
        sender("sender", job),
        wires("wires", job.options.lanes),
        receiver("receiver", job.options) {
    wires.connect(sender.dphy.out, receiver.in, level);
  }
};

void check_levels(int lanes) {
  const Csi2Job job = eventful_csi2_job(lanes);
  const Capture plain = job.run(Level::tlm);
  const Link tlm("tlm", job, Level::tlm);
  const Link word("word", job, Level::word);
  const Link pins("pins", job, Level::pins);
  run_until(job.end());
  REQUIRE(plain.frames.size() == 6);
  for (const Link* link : {&tlm, &word, &pins}) {
    CHECK(link->sink.capture.log == plain.log);
    CHECK(ids(collect_findings(*link).all()) == ids(plain.findings));
    CHECK(link->receiver.findings().all().at(0).time == plain.findings.at(0).time);
  }
}

struct Target : sc_core::sc_module {
  tlm_utils::simple_target_socket<Target> socket{"socket"};
  std::vector<Bytes> packets;
  std::vector<LaneState> clock_states;

  explicit Target(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Target::b_transport);
  }

  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const DphyExtension& extension = *payload.get_extension<DphyExtension>();
    REQUIRE(extension.end == CaptureModule::now());
    if (payload.is_write()) {
      packets.emplace_back(payload.get_data_ptr(),
                           payload.get_data_ptr() + payload.get_data_length());
    } else if (extension.lane == clock_lane) {
      clock_states.push_back(extension.state);
    }
  }
};

}  // namespace

TEST_CASE("CSI-2 modules give the frames and times of the plain blocks, at every level") {
  check_levels(1);
}

TEST_CASE("CSI-2 modules do the same on four lanes") { check_levels(4); }

TEST_CASE(
    "an ordinary TLM-2.0 target gets each packet at its end, and nothing wakes on the clock") {
  const Csi2Job job{make_lines(pal(), 1, link_ready)};
  Sender sender("sender", job);
  Target target("target");
  sender.dphy.out.tlm.bind(target.socket);
  run_until(job.end());
  REQUIRE(target.packets.size() == 3 * 576 + 4);
  CHECK(target.packets[0] == Bytes{0x00, 0x01, 0x00, 0x1A});
  CHECK(Bytes(target.packets[2].begin(), target.packets[2].begin() + 4) ==
        Bytes{0x1E, 0xA0, 0x05, 0x1B});
  CHECK(target.clock_states ==
        std::vector{LaneState::stop, LaneState::other, LaneState::high_speed});
  CHECK(sc_core::sc_delta_count() < 8 * job.lines.size());
}

TEST_CASE("CSI-2 wires are traced one bit wide, under their pins' names") {
  const Csi2Job job{make_lines(small(), 1, link_ready)};
  const TempDir folder;
  const Link word("word", job, Level::word);
  const Link pins("pins", job, Level::pins);
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(folder.path("wave").c_str());
  word.wires.trace(file);
  pins.wires.trace(file);
  run_until(link_ready);
  sc_core::sc_close_vcd_trace_file(file);
  const CommandResult shown = run_command(
      {"sigrok-cli", "-I", "vcd:downsample=1000", "-i", folder.path("wave.vcd"), "--show"});
  for (const std::string name :
       {"CLKP", "CLKN", "CLK_HS", "D0P", "D0N", "D0_HS", "RxByteClkHS", "D0_RxDataHS7"}) {
    CHECK_THAT(shown.output, Catch::Contains("- " + name + ": logic"));
  }
}

TEST_CASE("wires refuse to join ends with different lane counts") {
  DphyTransmitterModule dphy("dphy", Corner::typ, 2);
  Csi2Wires wires("wires", 2);
  Csi2ReceiverModule receiver("receiver");
  CHECK_THROWS_AS(wires.connect(dphy.out, receiver.in, Level::pins), std::invalid_argument);
}
