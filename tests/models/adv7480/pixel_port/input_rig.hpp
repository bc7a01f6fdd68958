#pragma once

#include <string>
#include <vector>

#include "advsim/models/adv7480/pixel_port/input.hpp"
#include "advsim/stimuli/pixel/source.hpp"

namespace advsim::test {

/// PixelInput alone, for what the plain chip does not take or give: `word` and `pins` levels, a
/// write at an exact time, and the input's diagnosis.
struct InputRig {
  explicit InputRig(const Adv7480Settings& settings) { input.put({0, settings}); }

  InputRig& run(PixelSource source, Level level, Time end);
  /// Empties a port's outboxes into the input, and advances that.
  void take(Bt656Port& port, Time now);

  std::string complaints() const;

  PixelInput input;
  /// All of each line for Transmitter A, with the time at which it appeared.
  std::vector<std::string> log;
  int frames = 0;  ///< That another has followed.
  FindingLog findings;

 private:
  void note(const CpLine& line, Time now);

  bool in_frame_ = false;
};

}  // namespace advsim::test
