#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <systemc>

#include "advsim/models/adv7480/control/control_module.hpp"
#include "advsim/models/adv7480/mhl/sink_module.hpp"
#include "advsim/models/adv7480/tmds/receiver_module.hpp"
#include "advsim/stimuli/hdmi/mhl/cable_module.hpp"
#include "advsim/stimuli/hdmi/mhl/source_module.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"
#include "tests/models/adv7480/mhl/rig.hpp"

namespace advsim::test {
namespace {

using Edges = std::vector<std::pair<Time, bool>>;
using TimedWords = std::map<Time, std::uint32_t>;

void note(TimedWords& words, const TmdsRun& run) {
  for (std::size_t i = 0; i < run.words.size(); ++i) words[run.time_of(i)] = run.words[i];
}

TimedWords sorted_words(const std::vector<Stamped<MhlRun>>& runs) {
  mhl::PairReceiver receiver;
  receiver.enable(0, true);
  for (const auto& [time, run] : runs) receiver.put(time, run);
  TimedWords words;
  receiver.runs.drain([&](const TmdsRun& run) { note(words, run); });
  return words;
}

struct MhlBench : sc_core::sc_module {
  SC_HAS_PROCESS(MhlBench);

  MhlBench(const sc_core::sc_module_name& name, const std::string& script, MhlSource mhl,
           Level level)
      : sc_module(name), host("host", plan_of(script)), source("source", std::move(mhl)) {
    host.targets(control.i2c);
    join(reset, host.RESET, control.RESET);
    join(vbus, control.VBUS_EN, control.RX_5V);
    join(terminated, control.TERMINATED, source.rx_sense);
    control.INTRQ3(intrq3);
    cable.connect(source.tx, sink.rx, level);

    control.settings(sink.settings);
    sink.readback(control.readback);
    sink.ddc(control.ddc);
    sink.ddc(tmds.hdcp_port);
    sink.runs(tmds.rx.tlm);

    control.settings(tmds.settings);
    tmds.readback(control.readback);
    sink.runs(tap);
    SC_METHOD(on_cbus);
    sensitive << cable.CBUS;
    dont_initialize();
  }

  // A level that lasts only a delta cycle is no level.
  void on_cbus() {
    const auto time = static_cast<Time>(sc_core::sc_time_stamp().value());
    if (!edges.empty() && edges.back().first == time) return edges.pop_back();
    edges.emplace_back(time, cable.CBUS.read());
  }

  ScriptRunnerModule host;
  MhlSourceModule source;
  MhlCable cable{"cable"};
  Adv7480ControlModule control{"control"};
  MhlSinkModule sink{"sink"};
  TmdsReceiverModule tmds{"tmds"};
  Wire<bool> reset{"reset"}, vbus{"vbus"}, terminated{"terminated"}, intrq3{"intrq3"};
  Edges edges;
  TimedWords words;
  In<TmdsRun> tap{"tap", [this](const TmdsRun& run) { note(words, run); }};
};

TEST_CASE("an MHL link in SystemC has the plain chip's CBUS edges and words, at every level") {
  const std::string script = builtin_text("mhl-rgb888") + "F0 14 10 ; messages raise INTRQ3\n";
  MhlSourceOptions options = prompt_source();
  options.lag_bits = 17;
  const MhlSource source = bars_source("480p", options);

  MhlRig plain(plan_of(script), source);
  plain.keep_runs = true;
  plain.run_script();
  while (!plain.mhl().hdmi().sending()) plain.run(microseconds(100));
  plain.run(microseconds(900));
  const Time key_time = plain.now();
  plain.mhl().send_rcp(key_time + microseconds(10), 0x44);
  plain.run(microseconds(200));
  Edges edges;
  for (const auto& [time, level] : plain.cbus_edges) edges.emplace_back(time, level);
  REQUIRE(edges.size() > 10'000);

  MhlBench tlm("tlm", script, source, Level::tlm);
  MhlBench word("word", script, source, Level::word);
  MhlBench pins("pins", script, source, Level::pins);
  sc_core::sc_start(sc_core::sc_time::from_value(key_time));
  for (MhlBench* bench : {&tlm, &word, &pins}) {
    CHECK(bench->intrq3.read());
    bench->source.act([&](MhlSource& mhl) { mhl.send_rcp(key_time + microseconds(10), 0x44); });
  }
  sc_core::sc_start(200, sc_core::SC_US);

  // The channels are found within the first half of the time for which words have come.
  const auto settled = [&](const TimedWords& all) {
    return TimedWords(all.lower_bound(key_time - microseconds(400)), all.lower_bound(key_time));
  };
  const TimedWords sent = settled(sorted_words(plain.sent_runs));
  REQUIRE(sent.size() == 10'800);
  for (MhlBench* bench : {&tlm, &word, &pins}) {
    INFO(bench->name());
    const auto [ours, theirs] =
        std::mismatch(edges.begin(), edges.end(), bench->edges.begin(), bench->edges.end());
    CHECK(ours - edges.begin() == static_cast<std::ptrdiff_t>(edges.size()));
    CHECK((theirs == bench->edges.end()));
    CHECK((settled(bench->words) == sent));
    CHECK((!bench->intrq3.read() && bench->vbus.read()));
    CHECK(!collect_findings(*bench).has(Severity::warning));
    CHECK(bench->control.block().peek(adv7480::Map::io, 0x71) ==
          plain.control().peek(adv7480::Map::io, 0x71));
  }
  CHECK(plain.peek(adv7480::io::TMDSPLL_LCK_A_RAW) == 1);
}

}  // namespace
}  // namespace advsim::test
