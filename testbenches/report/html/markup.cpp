#include "advsim/testbenches/report/html/markup.hpp"

#include <algorithm>
#include <array>

namespace advsim::html {

namespace {

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

/// The length of the multi-byte character that `text` starts with, or 0 if it is malformed.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!continues_character(text[i])) return 0;
    code = code << 6 | (text[i] & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if ((c & 0x80) != 0) {
      const std::size_t length = character_length(text.substr(i));
      out += length == 0 ? "\uFFFD" : text.substr(i, length);
      if (length != 0) i += length - 1;
    } else if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
      out += fmt::format("&#{};", static_cast<int>(c));
    } else if ((c < ' ' && c != '\n' && c != '\t') || c == 0x7F) {
      out += fmt::format("&#{};", 0x2400 + std::min<int>(c, 0x21));
    } else {
      out += c;
    }
  }
  return out;
}

std::string clipped(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  for (int i = 0; i < 3 && bytes > 0 && continues_character(text[bytes]); ++i) --bytes;
  return std::string(text.substr(0, bytes)) + "…";
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

Markup link(std::string_view path, std::string_view text) {
  constexpr std::string_view unreserved =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
  std::string url = "./";
  for (const char c : path) {
    url += unreserved.find(c) != std::string_view::npos
               ? std::string(1, c)
               : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return Markup("<a href='{}'>{}</a>", url, text);
}

}  // namespace advsim::html
