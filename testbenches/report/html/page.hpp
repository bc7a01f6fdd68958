#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "advsim/testbenches/report/html/markup.hpp"

namespace advsim::html {

/// In the order in which they are drawn, the last on top.
enum class Tone { plain, info, good, warn, bad };

/// Its class in the style sheet.
std::string_view to_string(Tone tone);

Markup badge(Tone tone, std::string_view text);
/// A shell command that one click selects. Empty for an empty one.
Markup command_box(std::string_view text);

/// Empty if `rows` is. On a narrow window it scrolls, and the page does not.
template <std::size_t size>
Markup table(const char (&headings)[size], const Markup& rows) {
  if (rows.empty()) return {};
  return Markup("<div class=scroll><table><thead><tr>{}<tbody>\n{}</table></div>\n",
                Markup(headings), rows);
}

struct Heading {
  Tone tone = Tone::plain;
  std::string verdict;
  std::string title;
  std::string why;
  Markup more{};
};

/// A document that stands alone: it loads nothing, runs nothing, and forbids both.
class Page {
 public:
  explicit Page(Heading heading) : heading_(std::move(heading)) {}

  /// A section with an empty body is left out.
  void section(std::string_view id, std::string_view title, const Markup& body);
  std::string str() const;

 private:
  Heading heading_;
  Markup contents_;
  Markup sections_;
};

}  // namespace advsim::html
