#include "advsim/testbenches/frontends/regress/selection.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/scenario/settings.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

constexpr std::array choosing_options{std::pair{"--filter", &Selection::filters},
                                      std::pair{"--tag", &Selection::tags},
                                      std::pair{"--exclude", &Selection::excluded},
                                      std::pair{"--exclude-tag", &Selection::excluded_tags}};

/// Only * and ? are special, since every variant stands in brackets.
bool filter_matches(const std::string& filter, const std::string& name) {
  std::string pattern = "*";
  for (const char letter : filter) {
    if (letter == '[' || letter == '\\') pattern += '\\';
    pattern += letter;
  }
  return fnmatch((pattern + "*").c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

}  // namespace

std::vector<std::string> Selection::words() const {
  std::vector<std::string> all;
  all.reserve(paths.size());
  for (const std::string& path : paths) all.push_back(path.rfind('-', 0) == 0 ? "./" + path : path);
  for (const auto& [option, values] : choosing_options) {
    for (const std::string& value : this->*values) all.push_back(option + ("=" + value));
  }
  if (variant) all.push_back("--case=" + *variant);
  if (rerun) all.push_back("--rerun=" + *rerun);
  if (timeout) all.push_back("--timeout=" + scenario::time_text(*timeout));
  if (strict) all.emplace_back("--strict");
  return all;
}

fs::path place_of(const fs::path& file) {
  std::error_code error;
  const fs::path folder = fs::canonical(fs::absolute(file).parent_path(), error);
  return error ? file : folder / file.filename();
}

Chooser::Chooser(const Selection& selection) : selection_(selection) {
  if (!selection.rerun) return;
  const Record record = read_record(*selection.rerun);
  bool any = false;
  for (const CaseResult& result : record.cases) {
    const bool again = is_failure(result.outcome) || result.outcome == Outcome::not_run;
    if (result.file.empty()) {
      shard_was_lost_ = shard_was_lost_ || (result.outcome == Outcome::lost && !record.interrupted);
      continue;
    }
    const fs::path place = place_of(result.file);
    earlier_[{place, result.name}] |= again;
    if (result.outcome == Outcome::bad_input) were_unreadable_.insert(place);
    any = any || again;
  }
  if (!any && !shard_was_lost_)
    throw InputError("--rerun", "no case failed in " + *selection.rerun);
}

template <class Matches>
bool Chooser::any_of(const std::vector<std::string>& words, Matches matches) {
  bool any = false;
  for (const std::string& word : words) {
    if (!matches(word)) continue;
    used_.insert(&word);
    any = true;
  }
  return any;
}

bool Chooser::is_to_rerun(const CaseResult& result) const {
  const fs::path place = place_of(result.file);
  const auto found = earlier_.find({place, result.name});
  if (found != earlier_.end()) return found->second;
  // Neither of these could name its cases.
  return shard_was_lost_ || were_unreadable_.count(place) != 0;
}

bool Chooser::takes(const CaseResult& result, const scenario::Scenario& scenario) {
  const std::string line = full_name(result);
  const auto in_line = [&line](const std::string& text) { return filter_matches(text, line); };
  const auto is_tag = [&tags = scenario.tags](const std::string& tag) {
    return std::count(tags.begin(), tags.end(), script_text::lower(tag)) != 0;
  };
  // None may be cut short, or a word could seem unused.
  const bool named = any_of(selection_.filters, in_line) || selection_.filters.empty();
  const bool tagged = any_of(selection_.tags, is_tag) || selection_.tags.empty();
  const bool out_by_name = any_of(selection_.excluded, in_line);
  const bool out_by_tag = any_of(selection_.excluded_tags, is_tag);
  return named && tagged && !out_by_name && !out_by_tag &&
         selection_.variant.value_or(scenario.variant) == scenario.variant &&
         (!selection_.rerun || is_to_rerun(result));
}

void Chooser::require_all_used() const {
  for (const auto& [option, values] : choosing_options) {
    for (const std::string& value : selection_.*values) {
      if (used_.count(&value) == 0)
        throw InputError(option, "no case matches '" + value + "'; see them with --list");
    }
  }
}

}  // namespace advsim::regress
