#include "advsim/testbenches/frontends/regress/folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/regress/junit.hpp"
#include "advsim/testbenches/frontends/regress/last_results.hpp"
#include "advsim/testbenches/report/html/index_page.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

constexpr const char* partial_name = ".advsim-regress-partial";

html::Outcome shown_as(Outcome outcome) {
  if (outcome == Outcome::passed) return html::Outcome::passed;
  if (outcome == Outcome::skipped) return html::Outcome::skipped;
  if (outcome == Outcome::expected_failure) return html::Outcome::failed_as_expected;
  if (outcome == Outcome::not_run) return html::Outcome::not_run;
  if (outcome == Outcome::timeout) return html::Outcome::timed_out;
  if (outcome == Outcome::crash) return html::Outcome::crashed;
  return outcome == Outcome::lost ? html::Outcome::missing : html::Outcome::failed;
}

std::string index_of(const Record& record, const Coverage& coverage) {
  html::Regression page;
  if (record.shard.count > 1) page.title += ", " + record.shard.name();
  for (const CaseResult& result : record.cases) {
    const std::string report = result.folder + "/report.html";
    const bool has_report = std::binary_search(record.files.begin(), record.files.end(), report);
    const char* between = result.why.empty() || result.note.empty() ? "" : "\n";
    page.cases.push_back({full_name(result), shown_as(result.outcome),
                          result.why + between + result.note, result.seconds,
                          has_report ? report : "", result.repeat, result.warnings});
  }
  page.coverage = coverage;
  return html::index_page(page);
}

}  // namespace

Folder::Folder(const fs::path& path, const std::vector<CaseResult>& cases,
               const std::vector<fs::path>& inputs)
    : path_(path), partial_(path / partial_name) {
  require_room(path_, cases, inputs);
  remove_last_results(path_);
  // The Slurm tasks of a killed regression may still be at work, so no two share a name.
  std::string name = fs::absolute(partial_.path()) / "XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw InputError(path_, std::string("cannot be the output folder: ") + std::strerror(errno));
  staging_ = name;
}

void Folder::adopt(const fs::path& other, const Record& record) {
  coverage_.merge(read_coverage(other / coverage_name));
  for (const std::string& name : record.files) {
    if (!is_plain_file(other / name)) continue;  // CI may have kept only some.
    fs::create_directories((staging_ / name).parent_path());
    std::error_code error;
    fs::create_hard_link(other / name, staging_ / name, error);
    if (error) fs::copy_file(other / name, staging_ / name);
  }
}

void Folder::adopt(const CaseResult& result) {
  if (was_judged(result.outcome))
    coverage_.merge(read_coverage(staging_ / result.folder / coverage_name));
}

void Folder::write(const char* name, const std::string& content) const {
  std::ofstream file(staging_ / name, std::ios::binary);
  file << content;
  file.close();
  if (!file) {
    throw std::runtime_error(
        fmt::format("{}: cannot write: {}", (path_ / name).string(), std::strerror(errno)));
  }
}

void Folder::commit(Record record) {
  record.files.clear();
  for (CaseResult& result : record.cases) {
    if (result.folder.empty() || !is_there(staging_ / result.folder)) {
      result.folder.clear();
      continue;
    }
    for (const fs::path& file : fs::directory_iterator(staging_ / result.folder))
      record.files.push_back(result.folder / file.filename());
  }
  std::sort(record.files.begin(), record.files.end());
  write(Record::file_name, to_json(record));
  write(coverage_name, to_json(coverage_));
  write(index_name, index_of(record, coverage_));
  write(junit_name, to_junit(record, began_));

  // Somebody may have put a file in the way since the regression began.
  std::vector<std::string> names = record.files;
  names.insert(names.begin(), Record::file_name);
  names.insert(names.end(), {coverage_name, index_name, junit_name});
  for (const std::string& name : names) {
    if (is_there(path_ / name)) refuse_to_replace(path_ / name);
  }
  // The record goes first, so that whatever follows it can be removed again.
  try {
    for (const std::string& name : names) {
      fs::create_directories((path_ / name).parent_path());
      fs::rename(staging_ / name, path_ / name);
    }
  } catch (const fs::filesystem_error&) {
    remove_last_results(path_);
    throw;
  }
}

bool is_finished(const fs::path& folder) { return is_there(folder / junit_name); }

bool is_unfinished(const fs::path& folder) {
  return fs::is_directory(folder) && !is_finished(folder) &&
         (fs::is_empty(folder) || is_there(folder / partial_name) ||
          is_there(folder / Record::file_name) || is_there(folder / "cases"));
}

Record read_finished(const fs::path& folder) {
  if (!is_finished(folder))
    throw InputError(folder, "no regression ran to its end here: there is no junit.xml");
  return read_record(folder);
}

}  // namespace advsim::regress
