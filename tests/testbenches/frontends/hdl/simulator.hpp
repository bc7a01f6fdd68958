#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "advsim/stimuli/host/script/runner.hpp"
#include "advsim/testbenches/frontends/hdl/layout.hpp"
#include "advsim/testbenches/frontends/hdl/options.hpp"

namespace advsim::test {

/// Calls the DPI functions as advsim_model.sv does, in a simulator that has X and Z if asked.
class Simulator {
 public:
  using Packet = std::pair<Time, std::vector<unsigned>>;

  explicit Simulator(const dpi::Kind& kind, const std::vector<std::string>& layers = {""},
                     bool four_state = false);
  ~Simulator();
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;

  // What the bench drives from now on. The chip's pulls win on the open-drain wires.
  void drive(dpi::Bits pins, unsigned levels);
  void drive_x(dpi::Bits pins);
  void drive_z(dpi::Bits pins);
  void set_volts(int pin, double volts);
  void set_crystal(bool level);

  void run_for(Time duration);
  /// Powers the chip up and runs the scripts on its pins.
  void run(ScriptPlan plan);

  unsigned wire(dpi::Bits pins) const { return pins.of(wires_.aval); }
  unsigned output(dpi::Bits pins) const { return pins.of(outputs_); }
  bool is_x(dpi::Bits pins) const { return pins.any(unknown_); }
  long long count(const std::string& pattern) const;

  void* handle;
  std::string summary;
  Time now = 0;
  long steps = 0;
  /// Another device. It is called at its own events and whenever the chip has been, and gives the
  /// time of its next event.
  std::function<Time()> peer;

  std::vector<std::pair<int, std::string>> reports;
  std::vector<Finding> host_findings;
  std::vector<Packet> packets;
  std::vector<Packet> audio;

 private:
  Time step_host();
  void step();
  void run_to(Time end, bool until_host_ends);

  std::optional<ScriptRunner> host_;
  dpi::LogicWord driven_{static_cast<std::uint32_t>(dpi::in::idle), 0};
  dpi::LogicWord wires_ = driven_;
  std::uint64_t outputs_ = 0;
  std::uint64_t unknown_ = 0;
  Time due_ = 0;
};

}  // namespace advsim::test
