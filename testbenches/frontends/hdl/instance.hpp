#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/hdl/device.hpp"
#include "advsim/testbenches/frontends/hdl/options.hpp"

namespace advsim::dpi {

/// What a chandle points to: a device in a simulator's time, and the findings that it has raised.
class Instance {
 public:
  /// As advsim_pkg numbers them.
  enum Verdict { note, warning, error, fatal };
  struct Report {
    Verdict verdict;
    std::string text;
  };

  Instance(Kind kind, bool four_state) : kind_(std::move(kind)), four_state_(four_state) {}

  void add_options(std::string words) { layers_.push_back(std::move(words)); }
  /// Makes the device if that is still to do, and gives the options in force.
  const std::string& start();
  /// Raises the closing findings and writes any files. The chip's reasons are among those only if
  /// `asked`, or if there are files.
  void conclude(Time now, bool asked);
  /// Frees the device. Findings and margins stay.
  void finish();
  /// Ends it with DPI-USAGE.
  void fail(const std::string& cause);

  /// Gives the time of the next step, which is after `now`.
  Time step(Time now, LogicWord inputs);
  void read_outputs(LogicWord* pins, std::uint64_t& ppi) const;
  // Each is true if a step must follow.
  bool set_volts(Time now, int pin, double volts);
  bool set_crystal(Time now, bool level);

  void inject(Time now, const std::string& fault);
  int diagnose(Time now, bool audio);
  bool locked() const { return chip_ != nullptr && chip_->locked(); }
  /// Whether a frame that began at `start`, and ends now, shows the input.
  bool live(Time now, Time start) {
    return device_at(now) != nullptr && session_.live_since(start);
  }
  /// Of occurrences, at or above a severity. The pattern is as in RulePolicy, and one that no
  /// finding can match is an InputError.
  std::uint64_t count(const std::string& pattern, Severity least);
  MarginLog margins() const;
  /// The least margin of the rows that match, if any was measured.
  std::optional<double> worst_margin(const std::string& pattern);

  /// The first of each kind of finding, once.
  std::optional<Report> next_report();
  /// Moves the packet or the audio that waits into `items`.
  void take(bool audio);

  std::vector<std::uint32_t> items;
  std::string text;  ///< Holds the last string that went to the simulator.

 private:
  /// Null once it has failed or finished.
  Device* device_at(Time now);
  void run_to(Time now);
  bool needs_step(Time next);
  void collect();
  void raise(Finding finding, const RulePolicy& own = {});
  void drop_device();
  BoardView& board_for(const char* function);
  const std::string& known(const char* function, const std::string& pattern);

  Kind kind_;
  bool four_state_;
  std::vector<std::string> layers_;
  std::optional<std::string> words_;  ///< Set as it starts.
  Session session_;
  std::unique_ptr<Device> device_;
  const ChipView* chip_ = nullptr;  ///< The device's, if it has one.

  Time now_ = 0;
  Time due_ = 0;
  std::optional<LogicWord> pins_;
  std::array<double, voltage_pins> volts_{};

  std::set<std::string> known_patterns_;  ///< A bench may ask at every clock.
  MarginLog final_margins_;
  std::deque<Report> reports_;
};

}  // namespace advsim::dpi
