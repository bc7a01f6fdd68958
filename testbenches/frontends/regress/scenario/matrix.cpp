#include "advsim/testbenches/frontends/regress/scenario/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/scenario/limits.hpp"

namespace advsim::scenario {

namespace {

/// One step along an axis.
struct Choice {
  std::string label;
  std::vector<Node> values;  ///< Each under its name.
};

struct Axis {
  std::string name;
  std::vector<Choice> choices;

  const Choice* find(const std::string& label) const {
    for (const Choice& choice : choices) {
      if (script_text::lower(choice.label) == label) return &choice;
    }
    return nullptr;
  }
};

[[noreturn]] void refuse_growth(const Node& node) {
  node.fail(fmt::format("the matrix has over {} cases", most_cases));
}

/// A list as it is, or FIRST..LAST written out.
std::vector<Node> steps_of(const Node& axis) {
  const bool counts =
      axis.value.find("..") != std::string::npos && axis.value.find_first_of("0123456789") == 0;
  if (!counts) return axis.one_or_more();
  const Range range = axis.range();
  if (range.most - range.least >= most_cases) refuse_growth(axis);
  std::vector<Node> steps(range.most - range.least + 1, axis);
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i].value = std::to_string(range.least + i);
  return steps;
}

Axis read_axis(const Node& node) {
  Axis axis{node.key, {}};
  std::set<std::string> labels;
  for (const Node& step : steps_of(node)) {
    const bool several = step.kind == Node::Kind::map && !step.items.empty();
    const Node& first = several ? step.items[0] : step;
    if (first.kind != Node::Kind::text)
      first.fail(fmt::format("a step begins with its name, as in {{{}: NAME, ...}}", axis.name));
    if (!labels.insert(first.word()).second)
      first.fail(fmt::format("two steps are named {}", script_text::quote(first.value)));
    axis.choices.push_back({first.value, several ? step.items : std::vector<Node>{step}});
  }
  if (axis.choices.empty()) node.fail("the list is empty");
  return axis;
}

/// For each axis that it names, by number, the choice.
using Exclusion = std::map<std::size_t, const Choice*>;

Exclusion read_exclusion(const Node& entry, const std::vector<Axis>& axes) {
  std::vector<std::string_view> names;
  names.reserve(axes.size());
  for (const Axis& axis : axes) names.emplace_back(axis.name);
  entry.allow_keys(names);
  Exclusion exclusion;
  for (const Node& item : entry.items) {
    const std::size_t axis = std::find(names.begin(), names.end(), item.key) - names.begin();
    exclusion[axis] = axes[axis].find(item.word());
    if (exclusion[axis] == nullptr)
      item.fail("the matrix has no " + script_text::quote(item.value));
  }
  return exclusion;
}

/// Puts one case's values in place of their names, within a budget that all cases share.
class Substitution {
 public:
  Substitution(const Node& matrix, std::size_t& spent) : matrix_(matrix), spent_(spent) {}

  void define(const Node& value) {
    spend(value.weight());
    if (!values_.emplace(value.key, &value).second) value.fail("two axes set this");
  }
  bool used(const std::string& name) const { return used_.count(name) != 0; }

  void apply(Node& node) {
    for (Node& item : node.items) apply(item);
    std::string& text = node.value;
    for (std::size_t start = text.find('$'); start != text.npos; start = text.find('$', start)) {
      const auto [value, length] = reference(std::string_view(text).substr(start));
      if (value == nullptr) {
        ++start;
        continue;
      }
      used_.insert(value->key);
      spend(value->weight());
      if (length == text.size()) {
        node = {value->kind, value->line, node.key, value->value, value->items, value->ordinal};
        return;
      }
      text.replace(start, length, value->text());
      start += value->value.size();
      if (text.size() > longest_value)
        node.fail(fmt::format("the value grows to over {} bytes", longest_value));
    }
  }

  void spend(std::size_t weight) {
    spent_ += weight;
    if (spent_ > most_values_of_all_cases)
      matrix_.fail(fmt::format("its cases come to over {} values", most_values_of_all_cases));
  }

 private:
  /// Of the $name or ${name} at the start of `text`. Null if the matrix has no such name.
  std::pair<const Node*, std::size_t> reference(std::string_view text) const {
    constexpr const char* letters =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    const bool braced = text.rfind("${", 0) == 0;
    const std::size_t start = braced ? 2 : 1;
    const std::size_t end =
        std::min(braced ? text.find_first_of("}$", start) : text.find_first_not_of(letters, start),
                 text.size());
    const auto found = values_.find(plain_key(text.substr(start, end - start)));
    if (found == values_.end() || (braced && text.substr(end, 1) != "}")) return {nullptr, 0};
    return {found->second, braced ? end + 1 : end};
  }

  const Node& matrix_;
  std::size_t& spent_;
  std::map<std::string, const Node*> values_;
  std::set<std::string> used_;
};

class Matrix {
 public:
  Matrix(Node root, const Node& matrix, const std::vector<std::string_view>& options)
      : matrix_(matrix), options_(options), body_(std::move(root)) {
    std::vector<Node>& keys = body_.items;
    keys.erase(std::find_if(keys.begin(), keys.end(),
                            [](const Node& item) { return item.key == "matrix"; }));
    if (matrix.kind != Node::Kind::map) matrix.fail("expected names, each with a list of values");
    for (const Node& item : matrix.items) {
      if (item.key == "exclude") continue;
      axes_.push_back(read_axis(item));
      cases_ *= axes_.back().choices.size();
      if (cases_ > most_cases) refuse_growth(matrix);
    }
    const Node* exclude = matrix.find("exclude");
    const std::size_t of_exclusions = exclude != nullptr ? exclude->weight() : 0;
    Substitution(matrix_, spent_).spend(cases_ * (body_.weight() + of_exclusions + axes_.size()));
    if (exclude == nullptr) return;
    for (const Node& entry : exclude->one_or_more())
      exclusions_.push_back(read_exclusion(entry, axes_));
  }

  void expand(const CaseTaker& take) {
    bool any = false;
    for (std::size_t number = 0; number < cases_; ++number) {
      const std::vector<const Choice*> choices = choices_of(number);
      if (excluded(choices)) continue;
      std::string variant;
      for (std::size_t i = 0; i < axes_.size(); ++i)
        variant += fmt::format("{}{}={}", i == 0 ? "" : ",", axes_[i].name, choices[i]->label);
      take(body_of(choices), variant);
      any = true;
    }
    if (!any) matrix_.fail("every case is excluded");
  }

 private:
  std::vector<const Choice*> choices_of(std::size_t number) const {
    std::vector<const Choice*> choices(axes_.size());
    for (std::size_t i = axes_.size(); i-- > 0; number /= axes_[i].choices.size())
      choices[i] = &axes_[i].choices[number % axes_[i].choices.size()];
    return choices;
  }

  bool excluded(const std::vector<const Choice*>& choices) const {
    return std::any_of(exclusions_.begin(), exclusions_.end(), [&](const Exclusion& exclusion) {
      return std::all_of(exclusion.begin(), exclusion.end(),
                         [&](const auto& named) { return choices[named.first] == named.second; });
    });
  }

  Node body_of(const std::vector<const Choice*>& choices) {
    Substitution names(matrix_, spent_);
    for (const Choice* choice : choices) {
      for (const Node& value : choice->values) names.define(value);
    }
    Node body = body_;
    for (Node& item : body.items) {
      if (item.key != "name" && item.key != "description") names.apply(item);
    }
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      for (const Node& value : choices[i]->values) {
        const bool is_label = value.key == axes_[i].name && choices[i]->values.size() > 1;
        if (std::count(options_.begin(), options_.end(), value.key) != 0) {
          if (const Node* other = body.find(value.key))
            value.fail(fmt::format("line {} gives this too", other->line));
          body.items.push_back(value);
        } else if (!is_label && !names.used(value.key)) {
          value.fail(fmt::format("this is no option, and nothing uses ${{{}}}{}", value.key,
                                 did_you_mean(value.key, options_)));
        }
      }
    }
    return body;
  }

  const Node& matrix_;
  const std::vector<std::string_view>& options_;
  Node body_;
  std::vector<Axis> axes_;
  std::vector<Exclusion> exclusions_;
  std::size_t cases_ = 1;
  std::size_t spent_ = 0;
};

}  // namespace

void expand_matrix(const Node& root, const std::vector<std::string_view>& options,
                   const CaseTaker& take) {
  const Node* matrix = root.find("matrix");
  if (matrix == nullptr) return take(root, "");
  Matrix(root, *matrix, options).expand(take);
}

}  // namespace advsim::scenario
