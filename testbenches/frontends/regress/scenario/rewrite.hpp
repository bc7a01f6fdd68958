#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace advsim::scenario {

/// A scenario's bytes with one text, the Node of that ordinal, changed from `was` to `now`. Both
/// are ASCII, and every other byte stays. None unless that text is written out there as `was`.
std::optional<std::string> with_text_changed(const std::string& bytes, std::size_t ordinal,
                                             const std::string& was, const std::string& now);

}  // namespace advsim::scenario
