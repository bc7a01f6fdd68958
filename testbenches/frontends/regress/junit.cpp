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

/// From the working folder if it lies below that, which is how GitLab finds it in a repository.
std::filesystem::path linked_path(const std::string& file) {
  std::filesystem::path path = std::filesystem::path(file).lexically_normal();
  std::filesystem::path below = path.lexically_relative(std::filesystem::current_path());
  if (below.empty() || *below.begin() == "..") return path;
  return below;
}

/// Jenkins takes what follows the last dot for the class, and the rest for its package.
std::string class_name(std::filesystem::path file) {
  std::string name;
  for (const std::filesystem::path& step : file.replace_extension().relative_path()) {
    if (step == "..") continue;
    std::string word = step;
    std::replace(word.begin(), word.end(), '.', '_');
    name += (name.empty() ? "" : ".") + word;
  }
  return name.empty() ? "advsim" : name;
}

std::string verdict_element(const CaseResult& result) {
  if (result.outcome == Outcome::passed) return "";
  const std::string message = escaped(result.why.substr(0, result.why.find('\n')));
  std::string body = result.why;
  if (!result.folder.empty()) body += "\nfiles: " + result.folder;
  if (!is_failure(result.outcome))
    return fmt::format("    <skipped message=\"{}\">{}</skipped>\n", message, escaped(body, false));
  if (!result.repeat.empty()) body += "\nrepeat: " + result.repeat;
  return fmt::format("    <failure type=\"{}\" message=\"{}\">{}</failure>\n",
                     to_string(result.outcome), message, escaped(body, false));
}

std::string test_case(const CaseResult& result) {
  const std::filesystem::path file = linked_path(result.file);
  std::string start = fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}")",
                                  escaped(class_name(file)), escaped(result.name), result.seconds);
  if (!file.empty()) start += fmt::format(R"( file="{}")", escaped(file.string()));
  std::string inside = verdict_element(result);
  std::string warnings;
  for (const std::string& warning : result.warnings) warnings += warning + "\n";
  if (!warnings.empty())
    inside += "    <system-out>" + escaped(warnings, false) + "</system-out>\n";
  return start + (inside.empty() ? "/>\n" : ">\n" + inside + "  </testcase>\n");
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
<testsuite name="advsim" tests="{}" failures="{}" errors="0" skipped="{}" time="{:.3f}" timestamp="{:%FT%T}" hostname="localhost">
  <properties/>
{}  <system-out>{}</system-out>
  <system-err/>
</testsuite>
)",
      record.cases.size(), record.failures(),
      record.cases.size() - record.failures() - record.count(Outcome::passed), seconds,
      fmt::gmtime(began), cases, escaped(notes, false));
}

}  // namespace advsim::regress
