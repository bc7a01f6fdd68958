#pragma once

#include <vector>

#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/receivers/i2s/audio_block.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim {

/// Notes whether the input's picture and sound ever came out, and asks the chip why if not.
class OutputWatch {
 public:
  /// Without a receiver, it can go only by how long the chip has followed its input.
  explicit OutputWatch(bool has_receiver = false) : has_receiver_(has_receiver) {}

  /// The chip has been as it is now from `from` to `to`.
  void look(Time from, Time to, const ChipView& chip);
  /// The chip has followed its input ever since then.
  bool live_since(Time start) const { return start >= live_since_; }
  void add(const Frame& frame);
  void add(const AudioBlock& block);

  /// For the end of a run. `fell_short` asks about the picture even if some came.
  std::vector<Finding> reasons(Time now, const BoardView& board, bool fell_short) const;
  /// Empty unless a source sends sound, the chip follows that source, and none has come out.
  std::vector<Finding> reasons_for_silence(Time now, const BoardView& board) const;

 private:
  bool has_receiver_;
  Time live_since_ = never;  ///< Locked, and not free-running.
  bool showed_input_ = false;
  bool heard_sound_ = false;
};

}  // namespace advsim
