#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

namespace advsim::html {

/// Text, made safe for an element or a quoted attribute. Invalid UTF-8 becomes U+FFFD, and a
/// control character other than tab and line feed becomes its picture.
std::string escaped(std::string_view text);

/// At most `bytes` of it, cut between characters, and an ellipsis if there was more.
std::string clipped(std::string_view text, std::size_t bytes);

/// "1 frame", "2 frames".
std::string counted(std::size_t count, std::string_view noun);

/// A piece of HTML. Tags come only from literal formats: every argument but a number or other
/// Markup is escaped, so no caller can forget to.
class Markup {
 public:
  Markup() = default;
  template <std::size_t size, class... Arguments>
  explicit Markup(const char (&format)[size], const Arguments&... arguments) {
    add(format, arguments...);
  }

  template <std::size_t size, class... Arguments>
  Markup& add(const char (&format)[size], const Arguments&... arguments) {
    html_ += fmt::vformat(format, fmt::make_format_args(safe(arguments)...));
    return *this;
  }
  Markup& add(const Markup& more) {
    html_ += more.html_;
    return *this;
  }

  bool empty() const { return html_.empty(); }
  const std::string& str() const { return html_; }

 private:
  template <class T>
  static auto safe(const T& value) {
    if constexpr (std::is_same_v<T, Markup>) {
      return std::string_view(value.html_);
    } else if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, char>) {
      return value;
    } else {
      return escaped(value);
    }
  }

  std::string html_;
};

/// To a file, by its path from the page's folder. No path makes it a link to a script or a host.
Markup link(std::string_view path, std::string_view text);

}  // namespace advsim::html
