// The benchmark's measure of what pins cost in SystemC itself. Given the options of `advsim run`,
// it has one method make the same changes to the video port's pins, at the same times, on plain
// sc_signals that nothing reads. It prints each pin's changes, and the CPU seconds spent inside
// sc_start(). Finding out what to play is not counted.

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <ctime>
#include <exception>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "advsim/testbenches/tools/pin_replay/recorder.hpp"

namespace {

using advsim::PinEdge;
using advsim::PinLevels;
using advsim::Time;

// Short enough for the list to stay in the cache.
constexpr Time slice = advsim::microseconds(100);

sc_core::sc_time picoseconds(Time time) { return sc_core::sc_time::from_value(time); }

class Toggler : public sc_core::sc_module {
 public:
  Toggler(const sc_core::sc_module_name& name, const std::vector<std::string>& pins)
      : sc_module(name), changes(pins.size()) {
    for (const std::string& pin : pins) {
      signals_.push_back(std::make_unique<sc_core::sc_signal<bool>>(pin.c_str()));
    }
    SC_HAS_PROCESS(Toggler);
    SC_METHOD(toggle);
    sensitive << due_;
    dont_initialize();
  }

  /// Works out all that it can beforehand.
  void load(const std::vector<PinEdge>& edges) {
    steps_.clear();
    for (const PinEdge& edge : edges) {
      if (!steps_.empty()) steps_.back().wait = picoseconds(edge.time - (&edge - 1)->time);
      steps_.push_back({sc_core::SC_ZERO_TIME, edge.levels, edge.levels ^ levels_});
      levels_ = edge.levels;
      for (std::size_t pin = 0; pin < changes.size(); ++pin) {
        changes[pin] += steps_.back().changed >> pin & 1;
      }
    }
    next_ = steps_.begin();
    if (!edges.empty()) due_.notify(picoseconds(edges[0].time) - sc_core::sc_time_stamp());
  }

  bool played_all() const { return next_ == steps_.end(); }

  std::vector<std::int64_t> changes;  ///< Of each pin.

 private:
  struct Step {
    sc_core::sc_time wait;  ///< Until the next.
    PinLevels levels;
    PinLevels changed;
  };

  void toggle() {
    const Step& step = *next_++;
    if (next_ != steps_.end()) due_.notify(step.wait);
    for (PinLevels changed = step.changed; changed != 0; changed &= changed - 1) {
      const int pin = __builtin_ctz(changed);
      signals_[pin]->write((step.levels >> pin & 1) != 0);
    }
  }

  std::vector<std::unique_ptr<sc_core::sc_signal<bool>>> signals_;
  sc_core::sc_event due_;
  std::vector<Step> steps_;
  std::vector<Step>::const_iterator next_;
  PinLevels levels_ = 0;
};

void replay(const std::vector<std::string>& words) {
  advsim::PortRecorder recorder(words);
  const std::vector<std::string> pins = recorder.pin_names();
  Toggler toggler("toggler", pins);
  sc_core::sc_start(sc_core::SC_ZERO_TIME);

  std::clock_t spent = 0;
  for (Time now = 0; now < recorder.end(); now += slice) {
    const Time until = std::min(now + slice, recorder.end());
    toggler.load(recorder.record_until(until));
    const std::clock_t start = std::clock();
    sc_core::sc_start(picoseconds(until - now));
    spent += std::clock() - start;
    if (!toggler.played_all()) throw std::logic_error("the kernel left edges unplayed");
  }
  for (std::size_t i = 0; i < pins.size(); ++i) fmt::print("{} {}\n", pins[i], toggler.changes[i]);
  fmt::print("cpu_s {:.3f}\n", static_cast<double>(spent) / CLOCKS_PER_SEC);
}

}  // namespace

int sc_main(int argc, char** argv) {
  try {
    replay({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "pin_replay: {}\n", error.what());
    return 2;
  }
}
