#include "advsim/testbenches/board/options/words.hpp"

#include <cctype>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim::command {

// Boost's split_unix() would end a "..." at an apostrophe.
std::vector<std::string> split_words(const std::string& text) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(letter)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const char next = text[i + 1];
    if (letter == '\\' && next != 0 &&
        (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
      words.back() += text[++i];
    } else if (quote == 0 && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else if (letter == quote) {
      quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw InputError(std::string("the options end inside a ") + quote + " quote");
  return words;
}

}  // namespace advsim::command
