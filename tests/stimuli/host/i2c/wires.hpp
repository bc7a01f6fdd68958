#pragma once

#include <algorithm>
#include <vector>

#include "advsim/models/protocols/i2c/slave.hpp"
#include "advsim/stimuli/host/i2c/master.hpp"

namespace advsim::test {

/// Masters and slaves on two wires, with no SystemC.
template <class Master>
struct Wires {
  Wires(std::vector<Master*> all_masters, I2cTargets all_targets)
      : masters(std::move(all_masters)), targets(std::move(all_targets)), slaves(targets.size()) {}

  /// Runs until nothing more happens.
  void run() {
    for (Time next = now; next != never; next = next_event()) {
      now = next;
      intruder.at(now);
      for (Master* master : masters) master->advance_to(now);
      for (std::size_t i = 0; i < slaves.size(); ++i) slaves[i].advance_to(now, *targets[i]);
      while (resolve() != edges.back().value) {
        edges.push_back({now, resolve()});
        for (Master* master : masters) master->sense(now, edges.back().value);
        for (std::size_t i = 0; i < slaves.size(); ++i) {
          slaves[i].sense(now, edges.back().value, *targets[i]);
        }
      }
    }
  }

  Time next_event() const {
    Time next = intruder.next_change();
    for (const Master* master : masters) next = std::min(next, master->next_event());
    for (const I2cSlave& slave : slaves) next = std::min(next, slave.next_event());
    return next;
  }

  I2cLines resolve() const {
    I2cLines lines = intruder.current();
    for (const Master* master : masters) {
      lines = {lines.sclk && master->drive().sclk, lines.sdata && master->drive().sdata};
    }
    for (const I2cSlave& slave : slaves) lines.sdata = lines.sdata && !slave.pulls_sdata();
    return lines;
  }

  std::vector<Master*> masters;
  I2cTargets targets;
  std::vector<I2cSlave> slaves;
  Timeline<I2cLines> intruder;  ///< A further device that pulls the wires at set times.
  std::vector<Stamped<I2cLines>> edges{{0, {}}};
  Time now = 0;
};

}  // namespace advsim::test
