#include "stimuli/script/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cstddef>

#include "models/base/input_error.hpp"

namespace advsim::script_text {

namespace {

namespace conv = boost::locale::conv;

enum class Encoding { bytes, utf16_little, utf16_big };

Encoding detect(std::string_view bytes) {
  if (bytes.substr(0, 2) == "\xFF\xFE") return Encoding::utf16_little;
  if (bytes.substr(0, 2) == "\xFE\xFF") return Encoding::utf16_big;
  // Without a byte-order mark, UTF-16 shows itself by a first character in ASCII.
  if (bytes.size() < 2 || bytes.size() % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) {
    return Encoding::bytes;
  }
  return bytes[1] == 0 ? Encoding::utf16_little : Encoding::utf16_big;
}

std::string to_narrow(std::string_view bytes, const std::string& source) {
  const Encoding encoding = detect(bytes);
  if (encoding == Encoding::bytes) return std::string(bytes);
  if (bytes.size() % 2 != 0) throw InputError(source, "the UTF-16 text ends in half a character");
  const std::size_t high = encoding == Encoding::utf16_little ? 1 : 0;
  const auto at = [bytes](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  std::u16string units;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    units.push_back(static_cast<char16_t>(at(i + high) << 8 | at(i + 1 - high)));
  }
  return conv::utf_to_utf<char>(units);
}

// A line that is not UTF-8 is taken as Latin-1. Commands are ASCII, so a wrong guess at the code
// page can only garble a comment or a title.
std::u32string to_characters(const std::string& line) {
  std::u32string characters = conv::utf_to_utf<char32_t>(line);
  if (conv::utf_to_utf<char>(characters) == line) return characters;
  characters.clear();
  for (const char byte : line) characters.push_back(static_cast<unsigned char>(byte));
  return characters;
}

bool is_blank(char32_t c) {
  // With the non-breaking spaces, the byte-order mark and DOS's end-of-file mark.
  constexpr std::u32string_view blanks = U" \t\v\f\x1A\u00A0\u202F\u205F\u2060\u3000\uFEFF";
  return blanks.find(c) != std::u32string_view::npos || (c >= 0x2000 && c <= 0x200F);
}

std::string clean(const std::string& line, const std::string& source, int number) {
  std::u32string characters = to_characters(line);
  for (char32_t& c : characters) {
    if (is_blank(c)) c = U' ';
    if (c < U' ') {
      throw InputError(source, number,
                       fmt::format("this is a binary file, not a script: it holds the byte {:#04x}",
                                   static_cast<unsigned>(c)));
    }
  }
  characters.erase(characters.find_last_not_of(U' ') + 1);
  characters.erase(0, characters.find_first_not_of(U' '));
  return conv::utf_to_utf<char>(characters);
}

}  // namespace

std::vector<std::string> decode_lines(std::string_view bytes, const std::string& source) {
  std::string text = to_narrow(bytes, source);
  if (text.compare(0, 3, "\xEF\xBB\xBF") == 0) text.erase(0, 3);
  std::vector<std::string> lines;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", begin), text.size());
    const int number = static_cast<int>(lines.size()) + 1;
    lines.push_back(clean(text.substr(begin, end - begin), source, number));
    begin = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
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
  constexpr std::size_t longest = 100;
  if (text.size() <= longest) return fmt::format("'{}'", text);
  // The conversion drops a character that the cut has split.
  return fmt::format("'{}...'", conv::utf_to_utf<char>(std::string(text.substr(0, longest))));
}

}  // namespace advsim::script_text
