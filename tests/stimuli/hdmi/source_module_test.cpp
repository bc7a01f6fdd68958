#include "advsim/stimuli/hdmi/source_module.hpp"

#include <catch2/catch.hpp>
#include <deque>

#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/stimuli/hdmi/tmds/wires_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "tests/stimuli/hdmi/bench.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace sc_core;

namespace {

constexpr std::array<int, 3> skews{0, 7, 40};
constexpr Time bit_time = nanoseconds(4);

Time present() { return static_cast<Time>(sc_time_stamp().value()); }

HdmiSource skewed_source() {
  HdmiSourceOptions options = at_once("64x16@25MHz");
  options.wait_for_hot_plug = true;
  options.faults = {1e-3, 5, skews};
  return HdmiSource("pattern:ramp", options);
}

/// A source, and a sink that keeps what it is sent.
struct Cable : sc_module {
  SC_HAS_PROCESS(Cable);
  Cable(const sc_module_name& name, Level level) : sc_module(name) {
    wires.connect(source.tmds, sink, level);
    source.five_volts(five_volts);
    source.hot_plug(hot_plug);
    slave.target(edid);
    if (level == Level::tlm) {
      source.targets(edid);
    } else {
      ddc.attach_master(source);
      ddc.attach_slave(slave);
    }
    SC_METHOD(take_word);
    sensitive << wires.word.RXC.posedge_event();
    dont_initialize();
    SC_METHOD(take_edge);
    sensitive << wires.pins.RXCP.posedge_event();
    dont_initialize();
    SC_METHOD(take_pins);
    for (auto* pin : wires.pins.bits()) sensitive << *pin;
  }

  void take_word() {
    link.words.push_back(sink.word.word.read());
    link.times.push_back(present());
  }
  void take_edge() { link.times.push_back(present()); }
  void take_pins() {
    int levels = 0;
    for (const auto* pin : sink.pins.bits()) levels = levels >> 1 | (pin->read() ? 0x80 : 0);
    pins.set({present(), levels});
  }

  /// Samples each pair in the middle of each of its bits. A fault on any pair gives all ones.
  void deserialise() {
    for (const Time edge : link.times) {
      std::uint32_t word = 0;
      for (int bit = 0; bit < 10; ++bit) {
        for (int pair = 0; pair < 4; ++pair) {
          const int late = bit + (pair == 0 ? 0 : skews[pair - 1]);
          const int levels =
              by_pair[pair].at(edge + late * bit_time + bit_time / 2) >> 2 * pair & 3;
          if (levels == 0 || levels == 3 || (pair == 0 && (levels == 1) != (bit < 5))) word = ~0U;
          if (pair != 0 && levels == 1) word |= 1U << (10 * (pair - 1) + bit);
        }
      }
      link.words.push_back(word);
    }
  }

  HdmiSourceModule source{"source", skewed_source()};
  TmdsWires wires{"wires"};
  TmdsInputs sink{[this](const TmdsRun& run) { link.add(present(), run); }};
  sc_signal<bool> five_volts{"five_volts"};
  sc_signal<bool> hot_plug{"hot_plug"};
  I2cBusModule ddc{"ddc"};
  I2cSlaveModule slave{"slave"};
  EdidMemory<I2cTargetIf> edid;
  Link link;
  Timeline<int> pins;
  std::array<Timeline<int>, 4> by_pair;
};

}  // namespace

TEST_CASE("the HDMI source sends the same words at the same edges at all three levels") {
  std::deque<Cable> cables;
  cables.emplace_back("tlm", Level::tlm);
  cables.emplace_back("word", Level::word);
  cables.emplace_back("pins", Level::pins);
  const TempDir folder;
  sc_trace_file* vcd = sc_create_vcd_trace_file(folder.path("wave").c_str());
  for (const Cable& cable : cables) cable.wires.trace(vcd);
  Bench plain(skewed_source());
  const auto run_to = [&](int us) {
    sc_start(sc_time(us, SC_US) - sc_time_stamp());
    plain.run_to(microseconds(us));
    for (const Cable& cable : cables) CHECK(cable.five_volts.read() == plain.source.five_volts());
  };
  const auto set_hot_plug = [&](bool high) {
    plain.source.set_hot_plug(present(), high);
    for (Cable& cable : cables) cable.hot_plug.write(high);
  };
  const auto tell_all = [&](auto command) {
    command(plain.source);
    for (Cable& cable : cables) command(cable.source);
  };

  run_to(100);
  set_hot_plug(true);
  run_to(23'760);
  for (const Cable& cable : cables) CHECK(cable.source.source().edid() == default_edid());
  tell_all([](auto& source) { source.set_av_mute(0, true); });
  run_to(24'050);
  tell_all([](auto& source) { source.change_mode(0, parse_hdmi_mode("32x8i@25MHz")); });
  run_to(25'150);
  set_hot_plug(false);
  run_to(25'200);
  tell_all([](auto& source) { source.unplug(0); });
  run_to(25'300);
  tell_all([](auto& source) { source.plug(0); });
  run_to(25'400);
  sc_close_vcd_trace_file(vcd);

  cables[2].by_pair.fill(cables[2].pins);
  cables[2].deserialise();
  CHECK(plain.link.bursts().size() == 2);
  for (const Cable& cable : cables) {
    CAPTURE(cable.name());
    CHECK(cable.link == plain.link);
    CHECK(cable.source.findings().has("SOURCE-NOT-IN-EDID"));
  }
  CHECK_THAT(read_file(folder.path("wave.vcd")),
             Catch::Contains("RX_word29") && Catch::Contains("RX2N"));
}

TEST_CASE("an HDMI source module with only its runs bound sends its mode") {
  HdmiSourceModule source("source", skewed_source());
  struct Receiver : Sink<TmdsRun> {
    void put(const TmdsRun& run) override { link.add(present(), run); }
    Link link;
  } receiver;
  source.tmds.tlm(receiver);
  sc_start(10, SC_MS);
  CHECK(source.findings().has("SOURCE-NO-EDID"));
  CHECK(receiver.link.words.size() > 240'000);
  CHECK(sc_delta_count() < 400);
}
