#pragma once

#include <vector>

#include "advsim/models/core/analog.hpp"

namespace advsim::html {

/// The same stretch of time on each pin of one input.
struct AnalogRecord {
  std::vector<int> pins;
  std::vector<AnalogRun> channels;  ///< One for each pin, all of one length.
};

/// Keeps a little over a field of each input: the latest of the stretches that had most signal. It
/// looks ever less often, so a long run pays almost nothing. Where runs are cut does not matter.
class AnalogRecorder {
 public:
  /// Says that these AIN pins carry one source. Any other pin is an input by itself.
  void join(const std::vector<int>& pins);
  void put(int pin, const AnalogRun& run);

  /// Once, at the end. Inputs that never had a signal are left out.
  std::vector<AnalogRecord> take();

 private:
  struct Input {
    AnalogRecord best;
    int best_score = 0;
    std::vector<AnalogRun> open;
    Time start = 0;
  };

  static void record(Input& input, std::size_t channel, const AnalogRun& run);
  static void close(Input& input);

  std::vector<Input> inputs_;
};

}  // namespace advsim::html
