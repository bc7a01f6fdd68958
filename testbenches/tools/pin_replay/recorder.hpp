#pragma once

#include <memory>
#include <string>
#include <vector>

#include "advsim/models/core/pin_edges.hpp"

namespace advsim {

class Adv728xBoard;

/// Runs an ADV728x board without a kernel, and gives what its video port does at `pins` level.
class PortRecorder {
 public:
  /// Takes the options of `advsim run`, which must include --time. Throws InputError.
  explicit PortRecorder(const std::vector<std::string>& words);
  PortRecorder(const PortRecorder&) = delete;
  PortRecorder& operator=(const PortRecorder&) = delete;
  ~PortRecorder();

  /// As in wave.vcd, from bit 0 up. All start low.
  std::vector<std::string> pin_names() const;

  /// When that run ends.
  Time end() const { return end_; }

  /// One edge for each instant at which a pin changes, from the last call's `time` to just before
  /// this one.
  std::vector<PinEdge> record_until(Time time);

 private:
  void collect();

  std::unique_ptr<Adv728xBoard> board_;
  bool csi2_ = false;
  Time end_ = 0;
  PinEdges edges_;
  PinLevels levels_ = 0;
};

}  // namespace advsim
