#pragma once

#include <optional>
#include <string_view>

#include "advsim/stimuli/host/script/script.hpp"
#include "advsim/stimuli/host/script/words.hpp"

// The grammar of single commands. Each function starts at the command's first word.

namespace advsim::script_text {

bool starts_check(const Words& words);
bool starts_i2ctransfer(const Words& words);
std::optional<ScriptPin> find_pin(std::string_view name);
std::size_t bytes_read(const I2cTransfer& messages);

/// 42 0F 00
ScriptTransfer parse_adi_write(Words& words);
/// expect 42 10 05 mask 07
ScriptTransfer parse_adi_check(Words& words);
/// w1@0x21 0x10 r1
I2cTransfer parse_i2ctransfer(Words& words);
/// expect 0x05 mask 0x07, on what `messages` read
ScriptCheck parse_check(Words& words, const I2cTransfer& messages);
/// pin RESET 0
ScriptPinChange parse_pin(Words& words);

}  // namespace advsim::script_text
