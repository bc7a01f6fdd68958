#include "advsim/stimuli/host/script/text.hpp"

#include <fmt/core.h>

#include <cstddef>

namespace advsim::script_text {

std::vector<std::string> decode_lines(std::string_view bytes, const std::string& source,
                                      const TextKind& kind) {
  std::vector<std::string> lines;
  std::string line;
  for (const char c : decode_text(bytes, source, kind)) {
    const bool blank = c == ' ' || c == '\t';
    if (c == '\n') {
      lines.push_back(line.substr(0, line.find_last_not_of(' ') + 1));
      line.clear();
    } else if (!blank || !line.empty()) {
      line.push_back(blank ? ' ' : c);
    }
  }
  return lines;
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string quote(std::string_view text) {
  std::size_t end = 100;
  if (text.size() <= end) return fmt::format("'{}'", text);
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;  // Not within a character.
  return fmt::format("'{}...'", text.substr(0, end));
}

}  // namespace advsim::script_text
