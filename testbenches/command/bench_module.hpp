#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <systemc>

#include "testbenches/board/board_module.hpp"
#include "testbenches/command/stop_rule.hpp"
#include "testbenches/command/waveform_module.hpp"
#include "testbenches/i2c_log/i2c_log_module.hpp"
#include "testbenches/results/instruments_module.hpp"
#include "testbenches/results/results.hpp"

namespace advsim {
class Adv7480BoardModule;
}

namespace advsim::command {

/// The board that a request describes, with all that it puts out going to `results`. There is one
/// in a process, and it takes over SystemC's report handler.
class Bench : public sc_core::sc_module {
 public:
  /// Takes the board out of `request`. Throws InputError.
  Bench(const sc_core::sc_module_name& name, RunRequest& request, Results& results);

  BoardModule& board() { return *board_; }
  int frames_seen() const { return stop_.frames_seen(); }
  Time now() const { return static_cast<Time>(sc_core::sc_time_stamp().value()); }

  /// Before the first step: gives `audio` whatever sound the board receives.
  void listen(In<AudioBlock>& audio);
  /// Calls `action` at that time, before any process runs then, if the run gets so far. The pause
  /// changes nothing in the run.
  void at(Time time, std::function<void()> action) { actions_.emplace(time, std::move(action)); }

  bool done() const;
  /// Simulates up to a millisecond.
  void step();
  /// Once done, and before Results::finish().
  FindingLog conclude();

 private:
  void run_until(Time time);
  std::optional<Finding> explain();
  void explain(Adv7480BoardModule& board);
  void pause() { sc_core::sc_pause(); }

  Results& results_;
  I2cLogModule log_;
  std::unique_ptr<BoardModule> board_;
  Adv7480BoardModule* hdmi_board_;  ///< The same board, if it is one.
  Instruments instruments_;
  RulePolicy policy_;
  StopRule stop_;
  std::optional<Waveform> waveform_;
  std::multimap<Time, std::function<void()>> actions_;
  bool showed_input_ = false;

  In<Frame> frames_{"frames", [this](const Frame& frame) {
                      results_.add(frame);
                      stop_.count(frame);
                    }};
  In<AncillaryPacket> ancillary_{"ancillary",
                                 [this](const AncillaryPacket& packet) { results_.add(packet); }};
  In<AudioBlock> audio_{"audio", [this](const AudioBlock& block) { results_.add(block); }};
  In<I2cRecord> records_{"records", [this](const I2cRecord& record) { results_.add(record); }};
};

}  // namespace advsim::command
