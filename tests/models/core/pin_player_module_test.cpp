#include "advsim/models/core/pin_player_module.hpp"

#include <catch2/catch.hpp>
#include <utility>

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/pin_recorder_module.hpp"

namespace {

using namespace advsim;
using EdgeLog = std::vector<std::pair<Time, PinLevels>>;

/// Records three pins, of which the middle one is unbound.
struct Analyser : sc_core::sc_module {
  std::array<InPin<bool>, 3> in{InPin<bool>("i0"), InPin<bool>("i1"), InPin<bool>("i2")};
  int first_edges = 0;
  PinRecorder recorder{"recorder", {&in[0], &in[1], &in[2]}, in[0], [this] { ++first_edges; }};

  Analyser(const sc_core::sc_module_name& name, sc_core::sc_signal<bool>& first,
           sc_core::sc_signal<bool>& last)
      : sc_module(name) {
    in[0](first);
    in[2](last);
    recorder.pull_up(0b011);
  }

  EdgeLog take() {
    EdgeLog log;
    for (const PinEdge& edge : recorder.take()) log.emplace_back(edge.time, edge.levels);
    return log;
  }
};

/// Plays three pins, of which the middle one is unbound.
template <template <class> class Signal>
struct Playback : BlockModule {
  Signal<bool> first{"first"};
  Signal<bool> last{"last"};
  std::array<OutPin<bool>, 3> out{OutPin<bool>("o0"), OutPin<bool>("o1"), OutPin<bool>("o2")};
  PinPlayer player{"player"};
  bool changed_with_step = false;

  explicit Playback(const sc_core::sc_module_name& name) : BlockModule(name) {
    out[0](first);
    out[2](last);
  }

  void end_of_elaboration() override { player.attach({&out[0], &out[1], &out[2]}); }

  Time step(Time time) override {
    if (time == 0) return 100;
    if (player_loaded) {
      changed_with_step = first.read();
      return never;
    }
    player.add({100, 0b001});
    PinEdges edges;
    edges.push(150, 0b011);
    edges.push(200, 0b000);
    edges.push(200, 0b101);
    edges.push(301, 0b010);
    player.take(edges);
    player_loaded = true;
    return time;  // The next delta cycle.
  }

  bool player_loaded = false;
};

}  // namespace

TEST_CASE("what a player plays is recorded alike from any signal, by any number of recorders") {
  Playback<Wire> plain("plain");
  Playback<RecordedWire> recorded("recorded");
  Analyser on_plain("on_plain", plain.first, plain.last);
  Analyser on_recorded("on_recorded", recorded.first, recorded.last);
  Analyser second_on_recorded("second_on_recorded", recorded.first, recorded.last);
  const std::array analysers{&on_plain, &on_recorded, &second_on_recorded};
  sc_core::sc_set_time_resolution(1, sc_core::SC_FS);

  sc_core::sc_start(250, sc_core::SC_PS);
  CHECK(plain.changed_with_step);
  for (Analyser* analyser : analysers) {
    CHECK(analyser->take() == EdgeLog{{0, 0b010}, {100, 0b011}, {200, 0b111}});
  }
  sc_core::sc_start();
  for (Analyser* analyser : analysers) {
    CHECK(analyser->take() == EdgeLog{{301, 0b010}});
    CHECK(analyser->first_edges == 2);
  }
}
