#include "advsim/testbenches/frontends/regress/junit.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <boost/locale/utf.hpp>

namespace advsim::regress {

namespace {

/// An attribute would lose tabs and line ends that were not escaped.
std::string escaped(std::string_view bytes, bool in_attribute = true) {
  std::string text;
  for (const char letter : printable(bytes)) {
    const bool special =
        std::string_view(in_attribute ? "<>&\"\t\n" : "<>&").find(letter) != text.npos;
    if (!special) {
      text += letter;
    } else if (letter == '<' || letter == '>' || letter == '&') {
      text += letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : "&amp;";
    } else {
      text += fmt::format("&#{};", static_cast<int>(letter));
    }
  }
  return text;
}

std::string test_case(const CaseResult& result) {
  const std::string start = fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}")",
                                        escaped(result.file.empty() ? "advsim" : result.file),
                                        escaped(result.name), result.seconds);
  if (result.outcome == Outcome::passed) return start + "/>\n";
  std::string body = result.why;
  if (!result.folder.empty()) body += "\nfiles: " + result.folder;
  if (!result.repeat.empty()) body += "\nrepeat: " + result.repeat;
  return fmt::format("{}>\n    <failure type=\"{}\" message=\"{}\">{}</failure>\n  </testcase>\n",
                     start, to_string(result.outcome),
                     escaped(result.why.substr(0, result.why.find('\n'))), escaped(body, false));
}

}  // namespace

std::string printable(std::string_view bytes) {
  std::string text;
  for (const char *start = bytes.data(), *end = start + bytes.size(); start != end;) {
    const char* next = start;
    const auto code = boost::locale::utf::utf_traits<char>::decode(next, end);
    const bool valid = boost::locale::utf::is_valid_codepoint(code);
    const bool control = (code < 0x20 && code != '\t' && code != '\n') ||
                         (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
    text += valid && !control ? std::string(start, next) : "\uFFFD";
    start = valid ? next : start + 1;
  }
  return text;
}

std::string to_junit(const Record& record, std::time_t began) {
  std::string cases;
  std::string notes;
  double seconds = 0;
  for (const CaseResult& result : record.cases) {
    cases += test_case(result);
    seconds += result.seconds;
    if (!result.note.empty()) notes += result.name + ": " + result.note + "\n";
  }
  return fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="advsim" tests="{}" failures="{}" errors="0" skipped="0" time="{:.3f}" timestamp="{:%FT%T}" hostname="localhost">
  <properties/>
{}  <system-out>{}</system-out>
  <system-err/>
</testsuite>
)",
      record.cases.size(), record.failures(), seconds, fmt::gmtime(began), cases,
      escaped(notes, false));
}

}  // namespace advsim::regress
