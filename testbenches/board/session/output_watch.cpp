#include "advsim/testbenches/board/session/output_watch.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

namespace {

/// Of any standard video mode. A chip may seem live for less, between lock and a forced free-run.
constexpr Time longest_frame = milliseconds(42);

bool follows_input(const ChipView& chip) { return chip.locked() && !chip.free_running(); }

}  // namespace

void OutputWatch::look(Time from, Time to, const ChipView& chip) {
  live_since_ = follows_input(chip) ? std::min(live_since_, from) : never;
  if (!has_receiver_ && to - longest_frame >= live_since_) showed_input_ = true;
}

void OutputWatch::add(const Frame& frame) {
  showed_input_ = showed_input_ || live_since(frame.start);
}

void OutputWatch::add(const AudioBlock& block) {
  heard_sound_ = heard_sound_ || std::any_of(block.samples.begin(), block.samples.end(),
                                             [](std::int32_t sample) { return sample != 0; });
}

std::vector<Finding> OutputWatch::reasons(Time now, const BoardView& board, bool fell_short) const {
  const ChipView& chip = board.view();
  // The built-in scripts serve one MHL connection, so a second one stops short of a picture.
  const bool lost_mhl = board.sources().mhl && !chip.locked();
  std::vector<Finding> found;
  if (fell_short || !showed_input_ || lost_mhl) found = chip.diagnose(now);
  for (Finding& reason : reasons_for_silence(now, board)) found.push_back(std::move(reason));
  return found;
}

std::vector<Finding> OutputWatch::reasons_for_silence(Time now, const BoardView& board) const {
  if (heard_sound_ || !board.sources().sound || !(showed_input_ || follows_input(board.view())))
    return {};
  return board.view().diagnose_audio(now);
}

}  // namespace advsim
