#pragma once

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "advsim/testbenches/board/adv7480_board.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;
using Bytes = std::vector<std::uint8_t>;

namespace advsim::test {

HdmiSourceOptions in_mode(const std::string& mode);

/// Whether the middles of eight 100 % colour bars are within `codes` of them, on the middle row.
bool shows_bars(const Frame& frame, int codes = 0);

/// One channel of what the audio receiver has taken so far, with the sign in bit 31.
std::vector<std::int32_t> channel_of(const std::vector<AudioBlock>& blocks, int channel);

/// `count` registers of a sub map, from a field's first on.
Bytes read_bytes(Adv7480Board& board, const Field& first, std::size_t count);

/// "ID ID ..." for every finding of that severity or worse.
std::string ids_from(Severity severity, const FindingLog& findings);

}  // namespace advsim::test
