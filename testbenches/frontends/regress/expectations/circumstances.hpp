#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <string>
#include <vector>

#include "advsim/models/core/margins.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/board/options/stimuli.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim::scenario {

/// Something that an event or a setting asks to have done.
struct Action {
  int line = 0;
  std::string option;  ///< Empty for an event that no option could give.
  Stimulus stimulus;
};

/// What a case's board is, and what is to be done to it.
struct Circumstances {
  Part part{};
  BoardLevels levels;
  bool receives_csi2 = false;        ///< Otherwise the pixel port.
  std::vector<std::string> sources;  ///< Of video, as the scenario names them.
  std::multimap<Time, bool> plugs;   ///< False pulls the cables.
  std::vector<Action> actions;       ///< In order of time.

  /// A free-run picture is meant only with no input, and never stands for the input's own.
  bool should_show_input(const Frame& frame, const std::string& reference) const {
    if (std::count(sources.begin(), sources.end(), reference) != 0) return true;
    const auto later = plugs.upper_bound(frame.time);
    return !sources.empty() && (later == plugs.begin() || std::prev(later)->second);
  }
};

/// The board as the run left it.
struct Ending {
  Time time;
  const ChipView& chip;
  const FindingLog& findings;
  MarginLog margins;
  std::vector<Finding> diagnosis;
  CecLog cec;
};

}  // namespace advsim::scenario
