#pragma once

#include <array>
#include <string>
#include <vector>

#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/conformance/lab.hpp"
#include "advsim/testbenches/conformance/pixels.hpp"
#include "tests/support/encoder_settings.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {

/// A board with a pattern on it and the built-in script for that.
Adv728xBoard pattern_board(const std::string& pattern, const EncoderSettings& settings,
                           Part part = Part::adv7281);

/// A board with a signal file on AIN1.
Adv728xBoard file_board(const std::string& path, int rate, Part part,
                        const SourceLevels& levels = {});

/// The first whole frame after lock. Throws if there is none.
Frame locked_frame(Adv728xBoard& board);

/// Half a second of hacktv's signal for the video that an ffmpeg filter graph makes.
std::string hacktv_signal(const TempDir& folder, const std::string& graph, const std::string& mode,
                          int rate, const std::vector<std::string>& options = {});

/// A filter graph for eight bars of the given level, exact in RGB.
std::string bars_graph(int level);

/// The largest error of any sample in the middles of eight colour bars, against BT.601.
double worst_bar_error(const Frame& frame, double level = 1, int half_width = 16);

/// The 8-bit registers from `first` on, in one read of the user map.
std::vector<std::uint8_t> read_user(Adv728xBoard& board, std::uint8_t first, std::size_t count);

/// "ID ID ..." for every finding above a note.
std::string complaints(const FindingLog& findings);

}  // namespace advsim::test
