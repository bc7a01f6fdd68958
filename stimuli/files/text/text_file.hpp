#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace advsim {

/// What a reader needs to know of a kind of text file.
struct TextKind {
  std::string_view name;    ///< For messages: "a script".
  std::size_t largest = 0;  ///< In bytes, a whole number of KiB.
  /// What follows one of these on its line, such as a comment, may be in any code page.
  std::string_view free_text_marks = "#";
};

/// A file or pipe, whole, through decode_text().
std::string read_text_file(const std::string& path, const TextKind& kind);

/// Its bytes as they are. Throws InputError if it is unreadable or over the kind's size.
std::string read_whole_file(const std::string& path, const TextKind& kind);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark, into valid
/// UTF-8. Lines keep their numbers, indentation and tabs, and each ends in "\n". Non-breaking and
/// other wide spaces become plain ones, and invisible characters and colour codes go. Throws
/// InputError, naming `source` and the line, for a binary file or for text whose code page cannot
/// be told.
std::string decode_text(std::string_view bytes, const std::string& source, const TextKind& kind);

/// For YAML, which forbids them: turns the tabs that indent decoded text into spaces. Throws
/// InputError where the nesting would depend on how wide a tab is.
std::string indent_with_spaces(std::string_view text, const std::string& source);

}  // namespace advsim
