#include "advsim/testbenches/frontends/regress/plan.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <set>
#include <utility>

#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"
#include "advsim/testbenches/frontends/regress/scenario/settings.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

constexpr Time default_timeout = seconds(600);

/// Only * and ? are special, since every variant stands in brackets.
bool filter_matches(const std::string& filter, const std::string& name) {
  std::string pattern = "*";
  for (const char letter : filter) {
    if (letter == '[' || letter == '\\') pattern += '\\';
    pattern += letter;
  }
  return fnmatch((pattern + "*").c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

/// Safe in a path, a URL and a shell, whatever the name holds.
std::string folder_for(const CaseResult& result, const std::string& variant) {
  constexpr std::size_t longest = 80;
  std::string name = fmt::format("{:04}-", result.index + 1);
  for (const unsigned char letter : fs::path(result.file).stem().string() + "-" + variant) {
    if (letter < 0x80 && std::isalnum(letter) != 0) {
      name += static_cast<char>(letter);
    } else if (name.back() != '-') {
      name += '-';
    }
  }
  name.resize(std::min(name.size(), longest));
  return "cases/" + name.substr(0, name.find_last_not_of('-') + 1);
}

class Planner {
 public:
  explicit Planner(const Selection& selection) : selection_(selection) {}

  void add_path(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    if (!seen_.insert(error ? path : real).second) return;
    try {
      if (error) throw InputError(path, "cannot open: " + error.message());
      fs::is_directory(real) ? add_folder(path) : add_file(path);
    } catch (const InputError& cause) {
      Job job;
      job.result = begin_result(path, path.stem(), "");
      job.result.outcome = Outcome::bad_input;
      job.result.why = cause.what();
      add(std::move(job));
    }
  }

  Plan finish() {
    if (jobs_.empty()) {
      throw InputError(any_file_ ? "no case matches; see them with --list and no filter"
                                 : "there is no .yaml or .yml file in " + selection_.paths.at(0));
    }
    return {scenario::sha256(digest_), std::move(jobs_)};
  }

 private:
  void add_folder(const fs::path& folder) {
    std::error_code error;
    std::set<fs::path> paths;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const fs::path& path = entry->path();
      const std::string extension = script_text::lower(path.extension().string());
      std::error_code unknown;
      const bool wanted =
          extension == ".yaml" || extension == ".yml" || entry->is_directory(unknown);
      if (wanted && path.filename().string()[0] != '.') paths.insert(path);
    }
    if (error) throw InputError(folder, "cannot open: " + error.message());
    for (const fs::path& path : paths) add_path(path);
  }

  void add_file(const std::string& file) {
    // A pipe would hold up every scenario, and has no folder for its paths to count from.
    if (!fs::is_regular_file(file)) throw InputError(file, "a scenario must be an ordinary file");
    any_file_ = true;
    const std::string bytes = read_whole_file(file, scenario::scenario_file);
    digest_ += scenario::sha256(bytes);
    for (scenario::Scenario& scenario : scenario::parse_scenarios(bytes, file)) {
      Job job;
      job.result = begin_result(file, scenario.name, scenario.variant);
      if (!selected(job.result, scenario.variant)) continue;
      job.result.folder = folder_for(job.result, scenario.variant);
      job.timeout = selection_.timeout.value_or(scenario.timeout.value_or(default_timeout));
      job.scenario = std::move(scenario);
      add(std::move(job));
    }
  }

  bool selected(const CaseResult& result, const std::string& variant) const {
    const auto matches = [&](const std::string& filter) {
      return filter_matches(filter, full_name(result));
    };
    const std::vector<std::string>& filters = selection_.filters;
    return selection_.variant.value_or(variant) == variant &&
           (filters.empty() || std::any_of(filters.begin(), filters.end(), matches));
  }

  CaseResult begin_result(const std::string& file, const std::string& name,
                          const std::string& variant) const {
    Selection alone{{file}, {}, {}, selection_.timeout};
    if (!variant.empty()) alone.variant = variant;
    std::vector<std::string> words = alone.words();
    words.insert(words.begin(), {program_invocation_name, "regress"});
    words.insert(words.end(), {"--keep-video", "--out", "repeat"});

    CaseResult result;
    result.index = jobs_.size();
    result.file = file;
    result.name = scenario::title_of(name, variant);
    result.repeat = html::shell_command(words);
    return result;
  }

  /// Too many is no fault of one file's, so it is no InputError.
  void add(Job job) {
    if (jobs_.size() == most_cases)
      throw std::length_error(fmt::format("over {} cases; choose some with --filter", most_cases));
    digest_ += job.result.name + '\0';
    jobs_.push_back(std::move(job));
  }

  const Selection& selection_;
  std::set<fs::path> seen_;
  std::vector<Job> jobs_;
  std::string digest_;
  bool any_file_ = false;
};

}  // namespace

std::vector<std::string> Selection::words() const {
  std::vector<std::string> all;
  all.reserve(paths.size() + filters.size() + 2);
  for (const std::string& path : paths) all.push_back(path.rfind('-', 0) == 0 ? "./" + path : path);
  for (const std::string& filter : filters) all.push_back("--filter=" + filter);
  if (variant) all.push_back("--case=" + *variant);
  if (timeout) all.push_back("--timeout=" + scenario::time_text(*timeout));
  return all;
}

Plan make_plan(const Selection& selection) {
  Planner planner(selection);
  for (const std::string& path : selection.paths) planner.add_path(path);
  return planner.finish();
}

std::string full_name(const CaseResult& result) {
  return result.file.empty() ? result.name : result.file + ": " + result.name;
}

}  // namespace advsim::regress
