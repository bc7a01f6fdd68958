#include <fmt/core.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>
#include <optional>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/text/text_file.hpp"

namespace advsim {

namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

struct Encoding {
  std::size_t width = 1;  ///< Of a code unit.
  bool big_endian = false;
};

Encoding encoding_of(std::string_view bytes) {
  if (bytes.substr(0, 4) == "\xFF\xFE\0\0"sv) return {4, false};
  if (bytes.substr(0, 4) == "\0\0\xFE\xFF"sv) return {4, true};
  if (bytes.substr(0, 2) == "\xFF\xFE") return {2, false};
  if (bytes.substr(0, 2) == "\xFE\xFF") return {2, true};
  // Without a mark, UTF-16 shows itself by its ASCII characters, whose zeros all lie on one side.
  std::size_t first = 0;
  std::size_t second = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) (i % 2 == 0 ? first : second) += bytes[i] == 0;
  const auto [fewer, more] = std::minmax(first, second);
  if (more > bytes.size() / 8 && more > 4 * fewer) return {2, first > second};
  return {};
}

/// Stops at the first unit that is no character, and then returns false.
template <class Unit>
bool append_characters(std::basic_string_view<Unit> units, std::u32string& characters) {
  for (auto next = units.begin(); next != units.end();) {
    const utf::code_point c = utf::utf_traits<Unit>::decode(next, units.end());
    if (c == utf::illegal || c == utf::incomplete) return false;
    characters.push_back(c);
  }
  return true;
}

void append_utf8(char32_t c, std::string& text) {
  utf::utf_traits<char>::encode(c, std::back_inserter(text));
}

template <class Unit>
std::string wide_to_utf8(std::string_view bytes, bool big_endian, const std::string& source) {
  constexpr std::size_t width = sizeof(Unit);
  if (bytes.size() % width != 0) {
    throw InputError(source, fmt::format("the UTF-{} text ends in half a character", 8 * width));
  }
  std::basic_string<Unit> units(bytes.size() / width, 0);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::size_t place = big_endian ? width - 1 - i % width : i % width;
    const char32_t byte = static_cast<unsigned char>(bytes[i]);
    units[i / width] = static_cast<Unit>(units[i / width] | byte << 8 * place);
  }
  std::u32string characters;
  if (!append_characters<Unit>(units, characters)) {
    const auto line = std::count(characters.begin(), characters.end(), U'\n') + 1;
    throw InputError(source, static_cast<int>(line),
                     fmt::format("the UTF-{} text holds a broken character", 8 * width));
  }
  std::string text;
  for (const char32_t c : characters) append_utf8(c, text);
  return text;
}

constexpr char32_t no_character = 0xFFFD;

char32_t from_windows_1252(char byte) {
  constexpr std::u32string_view from_0x80 =
      U"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D"
      U"\uFFFD\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD"
      U"\u017E\u0178";
  const char32_t c = static_cast<unsigned char>(byte);
  return c >= 0x80 && c < 0xA0 ? from_0x80[c - 0x80] : c;
}

/// A file does not name its code page, but other pages read as nonsense in Windows-1252: Cyrillic,
/// Greek and East Asian text as runs of accents, and Central European letters as signs in a word.
bool reads_as_western(std::u32string_view line) {
  constexpr std::u32string_view signs = U"\u00A3\u00A5\u00AF\u00B3\u00B9\u00BC\u00BE\u00BF\u0178";
  const auto is_small_letter = [&](std::size_t i) {
    return i < line.size() && ((line[i] >= 'a' && line[i] <= 'z') || line[i] >= 0xE0);
  };
  int run = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    run = line[i] >= 0x80 && line[i] != 0xA0 ? run + 1 : 0;
    if (run > 3 || line[i] == no_character) return false;
    if (signs.find(line[i]) != signs.npos && is_small_letter(i + 1)) return false;
  }
  return true;
}

bool holds_utf8_sequence(std::string_view bytes) {
  for (auto start = bytes.begin(); start != bytes.end(); ++start) {
    auto next = start;
    const utf::code_point c = utf::utf_traits<char>::decode(next, bytes.end());
    if (c >= 0x80 && c != utf::illegal && c != utf::incomplete) return true;
  }
  return false;
}

/// Line by line, since a file may have been pasted together from two encodings.
std::optional<std::u32string> characters_of(std::string_view line, const TextKind& kind) {
  std::u32string characters;
  if (append_characters(line, characters)) return characters;
  characters.resize(line.size());
  std::transform(line.begin(), line.end(), characters.begin(), from_windows_1252);
  const std::size_t free_text = line.find_first_of(kind.free_text_marks);
  // UTF-8 with a stray byte, which would come out garbled.
  if (holds_utf8_sequence(line.substr(0, free_text))) return std::nullopt;
  if (!reads_as_western(std::u32string_view(characters).substr(0, free_text))) return std::nullopt;
  return characters;
}

bool is_space(char32_t c) {
  // With DOS's end-of-file mark, and the separators that few editors count as a line's end.
  constexpr std::u32string_view spaces = U"\v\f\x1A\x85\u00A0\u2028\u2029\u202F\u205F\u3000";
  return spaces.find(c) != spaces.npos || (c >= 0x2000 && c <= 0x200A);
}

bool is_invisible(char32_t c) {
  return c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) || c == 0x2060 ||
         c == 0xFEFF;
}

/// A terminal's log has these around prompts and a dump's bytes.
std::string without_colour_codes(std::string_view line) {
  std::string plain;
  for (std::size_t start = 0; (start = line.find("\x1B[")) != line.npos;) {
    const std::size_t last = line.find_first_not_of("0123456789;?", start + 2);
    if (last == line.npos || line[last] < '@' || line[last] > '~') break;
    plain += line.substr(0, start);
    line.remove_prefix(last + 1);
  }
  return plain.append(line);
}

/// A CRLF file that was converted again has two CRs.
std::size_t line_end_size(std::string_view rest) {
  if (rest.substr(0, 3) == "\r\r\n") return 3;
  return rest.substr(0, 2) == "\r\n" ? 2 : std::min<std::size_t>(rest.size(), 1);
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& source, const TextKind& kind) {
  std::string narrowed;
  if (const auto [width, big_endian] = encoding_of(bytes); width > 1) {
    narrowed = width == 2 ? wide_to_utf8<char16_t>(bytes, big_endian, source)
                          : wide_to_utf8<char32_t>(bytes, big_endian, source);
    bytes = narrowed;
  }
  if (bytes.substr(0, 3) == "\xEF\xBB\xBF") bytes.remove_prefix(3);

  std::string text;
  for (int number = 1; !bytes.empty(); ++number) {
    const std::size_t size = std::min(bytes.find_first_of("\r\n"), bytes.size());
    const std::string line = without_colour_codes(bytes.substr(0, size));
    bytes.remove_prefix(size);
    bytes.remove_prefix(line_end_size(bytes));
    for (const unsigned char byte : line) {
      if (byte >= ' ' || byte == '\t' || is_space(byte)) continue;
      throw InputError(
          source, number,
          fmt::format("this is a binary file, not {}: it holds the byte {:#04x}", kind.name, byte));
    }
    const std::optional<std::u32string> characters = characters_of(line, kind);
    if (!characters) {
      throw InputError(source, number,
                       "this line is neither UTF-8 nor Western text in Windows-1252, and a file "
                       "does not name its code page: save it as UTF-8");
    }
    for (const char32_t c : *characters) {
      if (!is_invisible(c)) append_utf8(is_space(c) ? U' ' : c, text);
    }
    text.push_back('\n');
  }
  return text;
}

}  // namespace advsim
