#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

namespace advsim::regress {

/// What the command line asks to have run.
struct Selection {
  std::vector<std::string> paths;
  std::optional<Time> timeout{};  ///< In place of the scenarios' own.
  bool strict = false;
  std::optional<std::string> variant{};
  std::vector<std::string> filters{};
  std::vector<std::string> tags{};
  std::vector<std::string> excluded{};
  std::vector<std::string> excluded_tags{};
  std::optional<std::string> rerun{};  ///< The folder of an earlier regression.

  /// The same, as the command line gives it.
  std::vector<std::string> words() const;
};

/// The same for every path to one name in one folder. A link in another folder has another, since
/// a scenario's paths count from where it stands.
std::filesystem::path place_of(const std::filesystem::path& file);

/// Says which cases a selection takes.
class Chooser {
 public:
  /// Throws InputError if there is nothing to rerun.
  explicit Chooser(const Selection& selection);

  bool takes(const CaseResult& result, const scenario::Scenario& scenario);
  /// Throws InputError for a filter, tag or exclusion that has matched no case.
  void require_all_used() const;

 private:
  template <class Matches>
  bool any_of(const std::vector<std::string>& words, Matches matches);
  bool is_to_rerun(const CaseResult& result) const;

  const Selection& selection_;
  std::set<const std::string*> used_;
  /// For each place and name in the earlier regression, whether to run it again.
  std::map<std::pair<std::filesystem::path, std::string>, bool> earlier_;
  std::set<std::filesystem::path> were_unreadable_;
  bool shard_was_lost_ = false;
};

}  // namespace advsim::regress
