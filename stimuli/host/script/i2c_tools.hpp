#pragma once

#include <cstddef>
#include <vector>

#include "advsim/stimuli/host/script/script.hpp"
#include "advsim/stimuli/host/script/words.hpp"

// The command lines of i2cset, i2cget and i2ctransfer.

namespace advsim::script_text {

struct ToolCall {
  std::vector<ScriptCommand> commands;  ///< The transfers that the tool makes, with no line.
  std::size_t printed_words = 0;        ///< How many numbers it prints.
};

bool starts_i2c_tool(const Words& words);

/// Stops at the end of the line, or at an `expect` or `poll`.
ToolCall parse_i2c_tool(Words& words);

}  // namespace advsim::script_text
