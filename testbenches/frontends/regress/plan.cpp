#include "advsim/testbenches/frontends/regress/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <map>
#include <set>
#include <utility>

#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

constexpr Time default_timeout = seconds(600);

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
  explicit Planner(const Selection& selection)
      : selection_(selection), chooser_(selection), digest_(selection.strict ? "strict" : "") {}

  /// False for a folder that has no scenario below it.
  bool add_path(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    const bool is_folder = !error && fs::is_directory(real);
    const auto [seen, is_new] = seen_.emplace(is_folder ? real : place_of(path), !is_folder);
    if (!is_new) return seen->second;
    try {
      if (error) throw InputError(path, "cannot open: " + error.message());
      if (is_folder) return seen->second = add_folder(path);
      add_file(path);
    } catch (const InputError& cause) {
      any_unreadable_ = true;
      Job job;
      job.result = begin_result(path, path.stem(), "");
      job.result.outcome = Outcome::bad_input;
      job.result.why = cause.what();
      add(std::move(job));
    }
    return seen->second = true;
  }

  Plan finish() {
    // What a filter was meant for may be in a file that cannot be read, which fails anyway.
    if (!any_unreadable_) chooser_.require_all_used();
    if (jobs_.empty()) throw InputError("no case matches; see them with --list and no filter");
    return {scenario::sha256(digest_), std::move(jobs_)};
  }

 private:
  bool add_folder(const fs::path& folder) {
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
    bool any = false;
    for (const fs::path& path : paths) any = add_path(path) || any;
    return any;
  }

  void add_file(const std::string& file) {
    // A pipe would hold up every scenario, and has no folder for its paths to count from.
    if (!fs::is_regular_file(file)) throw InputError(file, "a scenario must be an ordinary file");
    const std::string bytes = read_whole_file(file, scenario::scenario_file);
    digest_ += scenario::sha256(bytes);
    for (scenario::Scenario& scenario : scenario::parse_scenarios(bytes, file)) {
      Job job;
      job.result = begin_result(file, scenario.name, scenario.variant);
      if (!chooser_.takes(job.result, scenario)) continue;
      if (scenario.skip.empty()) {
        job.result.folder = folder_for(job.result, scenario.variant);
        job.timeout = selection_.timeout.value_or(scenario.timeout.value_or(default_timeout));
        job.scenario = std::move(scenario);
      } else {
        job.result.outcome = Outcome::skipped;
        job.result.why = scenario.skip;
      }
      add(std::move(job));
    }
  }

  CaseResult begin_result(const std::string& file, const std::string& name,
                          const std::string& variant) const {
    Selection alone{{file}, selection_.timeout, selection_.strict};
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
  Chooser chooser_;
  std::map<fs::path, bool> seen_;  ///< And whether it gave a scenario.
  std::vector<Job> jobs_;
  std::string digest_;
  bool any_unreadable_ = false;
};

}  // namespace

Plan make_plan(const Selection& selection) {
  Planner planner(selection);
  for (const std::string& path : selection.paths) {
    std::error_code error;
    if (!fs::exists(fs::status(path, error)))
      throw InputError(path, "cannot open: " + error.message());
    if (!planner.add_path(path)) throw InputError("there is no .yaml or .yml file in " + path);
  }
  return planner.finish();
}

}  // namespace advsim::regress
