#include "advsim/testbenches/frontends/regress/folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/regress/junit.hpp"
#include "advsim/testbenches/frontends/regress/plan.hpp"
#include "advsim/testbenches/report/html/index_page.hpp"
#include "advsim/testbenches/report/output_folder.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

constexpr const char* partial_name = ".advsim-regress-partial";
constexpr const char* junit_name = "junit.xml";
constexpr const char* index_name = "index.html";
constexpr const char* coverage_name = "coverage.json";

bool is_there(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }
bool is_plain_file(const fs::path& path) { return fs::is_regular_file(fs::symlink_status(path)); }

/// Whether `advsim run` left its results there.
bool holds_a_run(const fs::path& folder) {
  std::string start(200, ' ');
  if (!is_plain_file(folder / "report.json")) return false;
  std::ifstream(folder / "report.json").read(start.data(), static_cast<long>(start.size()));
  return start.find("\"sim_time_s\"") != std::string::npos;
}

html::Outcome shown_as(Outcome outcome) {
  if (outcome == Outcome::passed) return html::Outcome::passed;
  if (outcome == Outcome::timeout) return html::Outcome::timed_out;
  if (outcome == Outcome::crash) return html::Outcome::crashed;
  return outcome == Outcome::lost ? html::Outcome::missing : html::Outcome::failed;
}

std::string index_of(const Record& record, const Coverage& coverage) {
  html::Regression page;
  if (record.shard.count > 1)
    page.title += fmt::format(", shard {}/{}", record.shard.number, record.shard.count);
  for (const CaseResult& result : record.cases) {
    const std::string report = result.folder + "/report.html";
    const bool has_report = std::binary_search(record.files.begin(), record.files.end(), report);
    const char* between = result.why.empty() || result.note.empty() ? "" : "\n";
    page.cases.push_back({full_name(result), shown_as(result.outcome),
                          result.why + between + result.note, result.seconds,
                          has_report ? report : "", result.repeat});
  }
  page.coverage = coverage;
  return html::index_page(page);
}

}  // namespace

Folder::Folder(const fs::path& path) : path_(path), partial_(path / partial_name) {
  remove_last_results();
  // The Slurm tasks of a killed regression may still be at work, so no two share a name.
  std::string name = fs::absolute(partial_.path()) / "XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw InputError(path_, std::string("cannot be the output folder: ") + std::strerror(errno));
  staging_ = name;
}

void Folder::remove_last_results() const {
  const bool had_regression = is_there(path_ / Record::file_name);
  const Record last = had_regression ? read_record(path_) : Record();
  const bool had_run = holds_a_run(path_);
  const auto refuse = [this](const char* name) {
    throw InputError(path_ / name, "advsim did not write this, and a result must go in its place");
  };
  if (!had_regression && is_there(path_ / index_name)) refuse(index_name);
  if (!had_regression && !had_run && is_there(path_ / coverage_name)) refuse(coverage_name);
  if (fs::is_directory(fs::symlink_status(path_ / junit_name))) refuse(junit_name);
  if (is_there(path_ / "cases") && !fs::is_directory(fs::symlink_status(path_ / "cases")))
    refuse("cases");

  for (const char* name : {junit_name, index_name, coverage_name}) fs::remove(path_ / name);
  if (had_run) command::OutputFolder(path_).commit();
  for (const std::string& name : last.files) {
    const fs::path file = path_ / name;
    if (fs::is_symlink(file.parent_path()) || !is_plain_file(file)) continue;
    fs::remove(file);
    rmdir(file.parent_path().c_str());  // Once it is empty.
  }
  if (had_regression) rmdir((path_ / "cases").c_str());
  fs::remove(path_ / Record::file_name);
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
  if (result.outcome == Outcome::passed || result.outcome == Outcome::failed)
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

  // The record goes first, so that whatever follows it can be removed again.
  const auto move = [this](const fs::path& name) {
    fs::create_directories((path_ / name).parent_path());
    fs::rename(staging_ / name, path_ / name);
  };
  move(Record::file_name);
  try {
    for (const std::string& name : record.files) move(name);
    for (const char* name : {coverage_name, index_name, junit_name}) move(name);
  } catch (const fs::filesystem_error&) {
    remove_last_results();
    throw;
  }
}

Record read_finished(const fs::path& folder) {
  if (!is_there(folder / junit_name))
    throw InputError(folder, "no regression ran to its end here: there is no junit.xml");
  return read_record(folder);
}

}  // namespace advsim::regress
