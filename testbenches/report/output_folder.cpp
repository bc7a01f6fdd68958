#include "advsim/testbenches/report/output_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <iterator>
#include <string_view>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/report/ownership.hpp"
#include "advsim/testbenches/report/signals_held.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

namespace {

/// Whether a run can leave a file of this name.
bool is_result(const std::string& name) {
  constexpr std::array names{"report.json", "report.html",   "video.raw",     "last.png",
                             "audio.wav",   "i2c.log",       "ancillary.log", "cec.log",
                             "wave.vcd",    "coverage.json", "i2c.trk",       "ddc.trk",
                             "spi.trk",     "cec.trk",       "cbus.trk",      "hdmi.trk",
                             "csi2.trk",    "bt656.trk",     "i2s.trk"};
  if (std::find(names.begin(), names.end(), name) != names.end()) return true;
  constexpr std::string_view stem = "audio-";
  if (name.rfind(stem, 0) != 0) return false;
  const long number = std::strtol(name.c_str() + stem.size(), nullptr, 10);
  return number >= 2 && name == fmt::format("audio-{}.wav", number);
}

std::vector<std::string> results_in(const fs::path& folder) {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (is_result(entry.path().filename())) names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// A report says that a run is whole, so the reports are the last to come and the first to go.
void put_reports_last(std::vector<std::string>& names) {
  for (const char* report : {"report.html", "report.json"}) {
    std::stable_partition(names.begin(), names.end(),
                          [report](const std::string& name) { return name != report; });
  }
}

/// Taking the scratch folder empties it.
fs::path scratch_in(const fs::path& folder, const std::vector<std::string>& inputs) {
  fs::path scratch = folder / ".advsim-partial";
  require_no_input(scratch, inputs);
  return scratch;
}

void append_file_list(const FileList& list, const fs::path& draft) {
  std::ofstream file(draft, std::ios::app);
  file << list.text();
  file.close();
  if (!file)
    throw OutputError(fmt::format("{}: cannot write: {}", draft.string(), std::strerror(errno)));
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder, const std::vector<std::string>& inputs)
    : folder_(std::move(folder)), partial_(scratch_in(folder_, inputs)) {
  const std::vector<std::string> present = results_in(partial_.path() / "..");
  for (const std::string& name : present) {
    if (fs::is_directory(fs::symlink_status(folder_ / name)))
      throw InputError(folder_ / name, "is a folder, where a result must go");
    require_no_input(folder_ / name, inputs);
  }
  const FileList ours = FileList::of_last_run(folder_, present);
  for (const std::string& name : present) {
    if (!ours.has(name)) throw InputError(folder_ / name, not_ours);
  }
}

std::ostream& OutputFolder::open(const std::string& name) {
  streams_.push_back({name, std::ofstream(partial_path(name), std::ios::binary)});
  if (!streams_.back().file) check();
  return streams_.back().file;
}

void OutputFolder::check() const {
  if (!failure_.empty()) throw OutputError(failure_);
  for (const Stream& stream : streams_) {
    if (!stream.file) {
      throw OutputError(fmt::format("{}: cannot write: {}", (folder_ / stream.name).string(),
                                    std::strerror(errno)));
    }
  }
}

void OutputFolder::flush() {
  for (Stream& stream : streams_) stream.file.flush();
  check();
}

void OutputFolder::commit() {
  for (Stream& stream : streams_) stream.file.close();
  check();
  std::vector<std::string> fresh = names();
  const std::vector<std::string> present = results_in(partial_.path() / "..");
  FileList both = FileList::of_last_run(folder_, present);
  std::vector<std::string> old;
  std::copy_if(present.begin(), present.end(), std::back_inserter(old),
               [&both](const std::string& name) { return both.has(name); });
  FileList after;
  for (const std::string& name : fresh) {
    if (!both.has(name) && fs::exists(fs::symlink_status(folder_ / name)))
      throw OutputError(fmt::format("{}: {}", (folder_ / name).string(), not_ours));
    if (name != "report.html") after.add(partial_path(name));
  }
  if (fs::exists(partial_path("report.html"))) append_file_list(after, partial_path("report.html"));
  both.add(after);
  append_file_list(both, partial_path(FileList::journal_name));
  put_reports_last(fresh);
  put_reports_last(old);

  // The journal has both runs' files, so that a kill leaves none unaccounted for.
  const fs::path journal = folder_ / FileList::journal_name;
  const SignalsHeld held;
  fs::rename(partial_path(FileList::journal_name), journal);
  for (auto name = old.rbegin(); name != old.rend(); ++name) fs::remove(folder_ / *name);
  for (const std::string& name : fresh) fs::rename(partial_path(name), folder_ / name);
  fs::remove(journal);
}

}  // namespace advsim::command
