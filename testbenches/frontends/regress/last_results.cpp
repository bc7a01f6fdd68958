#include "advsim/testbenches/frontends/regress/last_results.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/report/output_folder.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

bool is_plain_folder(const fs::path& path) { return fs::is_directory(fs::symlink_status(path)); }

bool has_near_start(const fs::path& file, std::string_view mark) {
  if (!is_plain_file(file)) return false;
  std::string start(1 << 16, ' ');  // A page's title follows its style sheet.
  std::ifstream(file).read(start.data(), static_cast<long>(start.size()));
  return start.find(mark) != std::string::npos;
}

/// Whether `advsim run` left its results there.
bool holds_a_run(const fs::path& folder) {
  return has_near_start(folder / "report.json", "\"sim_time_s\"");
}

Record last_record(const fs::path& folder) {
  return is_there(folder / Record::file_name) ? read_record(folder) : Record();
}

bool is_kind_of_result(const fs::path& file) {
  constexpr std::array kinds{".json", ".html", ".raw", ".png", ".wav", ".log", ".vcd", ".trk"};
  return std::count(kinds.begin(), kinds.end(), file.extension().string()) != 0;
}

/// Another tool may have written one of these names since, so each must also look like ours.
void require_own_totals(const fs::path& folder) {
  const bool had_regression = is_there(folder / Record::file_name);
  const auto require = [&folder](const char* name, bool expected, std::string_view mark) {
    if (is_there(folder / name) && !(expected && has_near_start(folder / name, mark)))
      refuse_to_replace(folder / name);
  };
  require(junit_name, had_regression, "<testsuite name=\"advsim\"");
  require(index_name, had_regression, "advsim regression");
  require(coverage_name, had_regression || holds_a_run(folder), "\"chips\": {");
}

void require_own_cases(const fs::path& folder, const std::vector<CaseResult>& cases,
                       const std::set<fs::path>& ours) {
  if (is_there(folder / "cases") && !is_plain_folder(folder / "cases"))
    refuse_to_replace(folder / "cases");
  for (const CaseResult& result : cases) {
    const fs::path own = folder / result.folder;
    if (result.folder.empty() || !is_there(own)) continue;
    if (!is_plain_folder(own)) refuse_to_replace(own);
    for (const fs::path& file : fs::directory_iterator(own)) {
      const bool will_go = ours.count(result.folder / file.filename()) != 0 && is_plain_file(file);
      if (is_kind_of_result(file) && !will_go) refuse_to_replace(file);
    }
  }
}

}  // namespace

bool is_there(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }
bool is_plain_file(const fs::path& path) { return fs::is_regular_file(fs::symlink_status(path)); }

void refuse_to_replace(const fs::path& file) {
  throw InputError(file, "advsim did not write this, and a result may go in its place");
}

void require_room(const fs::path& folder, const std::vector<CaseResult>& cases,
                  const std::vector<fs::path>& inputs) {
  const Record last = last_record(folder);
  std::set<fs::path> ours(last.files.begin(), last.files.end());
  ours.insert({Record::file_name, junit_name, index_name, coverage_name});
  if (holds_a_run(folder)) {
    // It refuses what a run would.
    const command::OutputFolder of_run(folder, {inputs.begin(), inputs.end()});
  }
  for (const fs::path& input : inputs) {
    if (ours.count(fs::relative(input, folder)) != 0)
      throw InputError(input, "this is an input, and among the results that --out would replace");
  }
  require_own_totals(folder);
  require_own_cases(folder, cases, ours);
}

void remove_last_results(const fs::path& folder) {
  const Record last = last_record(folder);
  if (holds_a_run(folder)) command::OutputFolder(folder).commit();
  for (const char* name : {junit_name, index_name, coverage_name}) fs::remove(folder / name);
  for (const std::string& name : last.files) {
    const fs::path file = folder / name;
    if (fs::is_symlink(file.parent_path()) || !is_plain_file(file)) continue;
    fs::remove(file);
    rmdir(file.parent_path().c_str());  // Once it is empty.
  }
  if (fs::remove(folder / Record::file_name)) rmdir((folder / "cases").c_str());
}

}  // namespace advsim::regress
