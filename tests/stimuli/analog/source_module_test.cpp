#include "advsim/stimuli/analog/source_module.hpp"

#include <catch2/catch.hpp>
#include <map>

#include "tests/support/files.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

/// Notes each sample under its time, whether it comes in a run or as a change of voltage.
struct VoltageProbe : BlockModule {
  std::map<Time, double> from_runs;
  std::map<Time, double> from_pin;
  InPin<double> volts{"volts"};
  In<AnalogRun> runs{"runs", [this](const AnalogRun& run) {
                       std::int64_t index = run.first;
                       for (const float value : run.volts)
                         from_runs[run.clock.edge(index++)] = value;
                       CHECK(now() == run.clock.edge(index - 1));
                     }};

  explicit VoltageProbe(const sc_module_name& name) : BlockModule(name) { watch(volts); }

  Time step(Time time) override {
    from_pin[time] = volts.read();
    return never;
  }
};

}  // namespace

TEST_CASE("the voltage pin carries the runs' samples at their times, and 0 V between") {
  const test::TempDir folder;
  std::string samples;
  for (int i = 0; i < 4000; ++i) samples += static_cast<char>(1 + i % 100);
  const Clock clock(14'318'181'818, 1000);
  AnalogSourceModule source("source",
                            AnalogSource(folder.write("a.s8", samples), {clock, false, {}}));
  VoltageProbe probe("probe");
  sc_signal<double> wire;
  source.runs[0](probe.runs);
  source.volts[0](wire);
  probe.volts(wire);
  source.unplug(microseconds(100));
  sc_start(120, SC_US);
  source.plug(microseconds(150));
  sc_start();

  std::map<Time, double> expected = probe.from_runs;
  const std::int64_t off = clock.edges_before(microseconds(100));
  const std::size_t delivered = 4000 - (clock.edges_before(microseconds(150)) - off);
  CHECK(expected.size() == delivered);
  CHECK(expected.emplace(clock.edge(off), 0).second);
  CHECK(expected.emplace(clock.edge(4000), 0).second);
  CHECK((probe.from_pin == expected));
  CHECK(source.findings().has("SOURCE-ENDED"));
}

TEST_CASE("with no voltage pin bound the source wakes once a run") {
  AnalogSourceOptions options;
  options.encoder.format = SignalFormat::yc;
  AnalogSourceModule source("source", AnalogSource("pattern:bars", options));
  VoltageProbe chroma("chroma");
  source.runs[1](chroma.runs);
  sc_start(1000, SC_US);
  source.unplug(0);
  sc_start(1000, SC_US);
  CHECK(chroma.from_runs.size() == 27'001);
  CHECK(sc_delta_count() < 50);
}
