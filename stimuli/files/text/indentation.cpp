#include <algorithm>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/text/text_file.hpp"

namespace advsim {

namespace {

// The narrow tab is as wide as the "- " before a list's item.
constexpr std::size_t narrow_tab = 2;
constexpr std::size_t wide_tab = 8;

std::string expand_tabs(std::string_view text, std::size_t tab) {
  std::string result;
  for (const char c : text) {
    result.append(c == '\t' ? tab - result.size() % tab : 1, c == '\t' ? ' ' : c);
  }
  return result;
}

struct Depth {
  std::size_t narrow = 0;
  std::size_t wide = 0;
};

/// `open` holds the depths of the lines that enclose this one. False if the two widths of a tab
/// disagree on which those are.
bool nest(std::vector<Depth>& open, Depth depth) {
  while (open.back().narrow > depth.narrow && open.back().wide > depth.wide) open.pop_back();
  const Depth outer = open.back();
  if (outer.narrow == depth.narrow && outer.wide == depth.wide) return true;
  open.push_back(depth);
  return outer.narrow < depth.narrow && outer.wide < depth.wide;
}

}  // namespace

std::string indent_with_spaces(std::string_view text, const std::string& source) {
  std::string result;
  std::vector<Depth> open(1);
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    const std::string_view indent = line.substr(0, line.find_first_not_of(" \t"));
    const bool counts =
        indent.size() < line.size() && line[indent.size()] != '\n' && line[indent.size()] != '#';
    if (counts && !nest(open, {expand_tabs(indent, narrow_tab).size(),
                               expand_tabs(indent, wide_tab).size()})) {
      throw InputError(source, number,
                       "tabs and spaces are mixed, so this line's nesting depends on how wide a "
                       "tab is: indent with spaces");
    }
    const std::string_view lead = line.substr(0, line.find_first_not_of(" \t-"));
    result += expand_tabs(lead, narrow_tab);
    result += line.substr(lead.size());
  }
  return result;
}

}  // namespace advsim
