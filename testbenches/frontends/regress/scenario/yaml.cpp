#include <fmt/core.h>
#include <yaml.h>

#include <algorithm>
#include <map>
#include <new>
#include <utility>

#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/scenario/limits.hpp"
#include "advsim/testbenches/frontends/regress/scenario/node.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::scenario {

namespace {

std::size_t height_of(const Node& node) {
  std::size_t below = 0;
  for (const Node& item : node.items) below = std::max(below, 1 + height_of(item));
  return below;
}

/// Builds the tree from libyaml's events, so that each limit acts before anything has grown.
class YamlReader {
 public:
  explicit YamlReader(std::string_view text) : text_(text) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_encoding(&parser_, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.data()),
                                 text.size());
  }
  ~YamlReader() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }
  YamlReader(const YamlReader&) = delete;
  YamlReader& operator=(const YamlReader&) = delete;

  Node document() {
    next();
    if (next() != YAML_DOCUMENT_START_EVENT) throw LineError(1, "the file is empty");
    next();
    Node root = node(0);
    next();
    if (next() != YAML_STREAM_END_EVENT)
      fail("a second document begins; give it a file of its own");
    return root;
  }

 private:
  static int line_of(const yaml_mark_t& mark) { return static_cast<int>(mark.line) + 1; }
  static std::string name_of(const yaml_char_t* name) {
    return name == nullptr ? "" : reinterpret_cast<const char*>(name);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw LineError(line_of(event_.start_mark), cause);
  }

  yaml_event_type_t next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) != 0) return event_.type;
    if (parser_.problem == nullptr) throw std::bad_alloc();
    std::string cause = fmt::format("not YAML: {}", parser_.problem);
    if (parser_.error == YAML_READER_ERROR) {
      const std::string_view before = text_.substr(0, parser_.problem_offset);
      throw LineError(1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')), cause);
    }
    if (parser_.context != nullptr)
      cause += fmt::format(", {} from line {}", parser_.context, line_of(parser_.context_mark));
    throw LineError(line_of(parser_.problem_mark), cause);
  }

  void spend(std::size_t weight, std::size_t depth) {
    if (depth > deepest_nesting) fail(fmt::format("nested more than {} deep", deepest_nesting));
    spent_ += weight;
    if (spent_ > most_values)
      fail(fmt::format("over {} values, with the aliases written out", most_values));
  }

  /// Begins at the present event, and ends at the node's last.
  Node node(std::size_t depth) {
    if (event_.type == YAML_ALIAS_EVENT) return alias(depth);
    Node result;
    result.line = line_of(event_.start_mark);
    spend(1, depth);
    std::string anchor;
    const auto begin = [&](const auto& properties) {
      if (properties.tag != nullptr)
        fail("tags are not taken; text that begins with ! needs quotes");
      anchor = name_of(properties.anchor);
    };
    if (event_.type == YAML_SCALAR_EVENT) {
      begin(event_.data.scalar);
      result.value = scalar();
      result.ordinal = ++texts_;
    } else if (event_.type == YAML_SEQUENCE_START_EVENT) {
      begin(event_.data.sequence_start);
      result.kind = Node::Kind::list;
      while (next() != YAML_SEQUENCE_END_EVENT) result.items.push_back(node(depth + 1));
    } else {
      begin(event_.data.mapping_start);
      result.kind = Node::Kind::map;
      result.items = entries(depth + 1);
    }
    if (!anchor.empty()) anchors_[anchor] = result;
    return result;
  }

  std::string scalar() {
    const std::size_t size = event_.data.scalar.length;
    if (size > longest_value) fail(fmt::format("a value is over {} bytes long", longest_value));
    spend(size / bytes_per_value, 0);
    std::string value(reinterpret_cast<const char*>(event_.data.scalar.value), size);
    if (value.find('\0') != std::string::npos) fail("a value holds the character 0");
    return value;
  }

  std::vector<Node> entries(std::size_t depth) {
    std::vector<Node> items;
    std::map<std::string, int> lines;
    while (next() != YAML_MAPPING_END_EVENT) {
      if (event_.type != YAML_SCALAR_EVENT) fail("a key must be plain text");
      const std::string key = plain_key(scalar());
      const auto [first, is_new] = lines.emplace(key, line_of(event_.start_mark));
      if (!is_new) {
        fail(fmt::format("the key {} is given twice, first on line {}", script_text::quote(key),
                         first->second));
      }
      next();
      items.push_back(node(depth));
      items.back().key = key;
      items.back().line = first->second;
    }
    return items;
  }

  Node alias(std::size_t depth) {
    const std::string name = name_of(event_.data.alias.anchor);
    const auto anchor = anchors_.find(name);
    if (anchor == anchors_.end()) {
      fail("no anchor before this is named " + script_text::quote(name) +
           "; text that begins with * needs quotes");
    }
    spend(anchor->second.weight(), depth + height_of(anchor->second));
    return anchor->second;
  }

  std::string_view text_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::map<std::string, Node> anchors_;
  std::size_t spent_ = 0;
  std::size_t texts_ = 0;
};

}  // namespace

Node parse_yaml(std::string_view text) {
  return YamlReader(text.empty() ? "" : text).document();  // libyaml takes no null pointer.
}

Node parse_yaml_file(std::string_view bytes, const std::string& file) {
  return parse_yaml(indent_with_spaces(decode_text(bytes, file, scenario_file), file));
}

}  // namespace advsim::scenario
