#pragma once

#include <memory>
#include <string>
#include <vector>

#include "advsim/testbenches/board/setup.hpp"

namespace advsim::test {

/// The board that these words of `advsim run` describe.
BoardSetup setup_from(const std::string& words);

/// A board that has run until its frames flow, with its frames and findings so far thrown away.
std::unique_ptr<Board> flowing(const std::string& words);

void inject_now(Board& board, const std::string& kind, const std::string& settings = "");

/// What a receiver made of a stretch of time.
struct Reception {
  std::vector<Frame> frames;
  FindingLog findings;

  /// Every finding's id, time, count and message, and every frame's time and a hash of its data.
  std::string summary() const;
};

/// Runs the board, with a second receiver on its CSI-2 port or its pixel port at `level`.
class Tap {
 public:
  Tap(Board& board, bool csi2, Level level);
  void run_for(Time duration);

  Reception tapped;

 private:
  Board& board_;
  DphyTransmitter* dphy_;
  Bt656Port* pixel_port_;
  Csi2Receiver csi2_;
  Bt656Receiver bt656_;
};

}  // namespace advsim::test
