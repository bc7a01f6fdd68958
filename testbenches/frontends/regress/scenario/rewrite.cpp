#include "advsim/testbenches/frontends/regress/scenario/rewrite.hpp"

#include <algorithm>
#include <cctype>

#include "advsim/testbenches/frontends/regress/scenario/node.hpp"

namespace advsim::scenario {

namespace {

bool holds_text(const Node& node, std::size_t ordinal, const std::string& text) {
  if (node.ordinal == ordinal) return node.value == text;
  return std::any_of(node.items.begin(), node.items.end(),
                     [&](const Node& item) { return holds_text(item, ordinal, text); });
}

bool file_holds_text(const std::string& bytes, std::size_t ordinal, const std::string& text) {
  try {
    return holds_text(parse_yaml_file(bytes, ""), ordinal, text);
  } catch (const LineError&) {
    return false;
  } catch (const InputError&) {
    return false;
  }
}

/// From its first letter to its last, in an encoding of either byte order.
std::string widened(const std::string& text, std::size_t bytes_a_letter) {
  std::string wide;
  for (const char letter : text) {
    if (!wide.empty()) wide.append(bytes_a_letter - 1, '\0');
    wide += letter;
  }
  return wide;
}

}  // namespace

// Decoding moves columns, so each place that could be the one is tried, and read back.
std::optional<std::string> with_text_changed(const std::string& bytes, std::size_t ordinal,
                                             const std::string& was, const std::string& now) {
  if (was.empty() || !file_holds_text(bytes, ordinal, was)) return std::nullopt;
  const auto in_word = [&bytes](std::size_t at) {
    return at < bytes.size() && std::isalnum(static_cast<unsigned char>(bytes[at])) != 0;
  };
  for (const std::size_t width : {1U, 2U, 4U}) {
    const std::string old = widened(was, width);
    for (std::size_t at = bytes.find(old); at != bytes.npos; at = bytes.find(old, at + 1)) {
      if (in_word(at - width) || in_word(at + old.size() + width - 1)) continue;
      std::string changed = bytes;
      changed.replace(at, old.size(), widened(now, width));
      if (file_holds_text(changed, ordinal, now)) return changed;
    }
  }
  return std::nullopt;
}

}  // namespace advsim::scenario
