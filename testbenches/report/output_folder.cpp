#include "advsim/testbenches/report/output_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <utility>

#include "advsim/models/core/input_error.hpp"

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
  return names;
}

/// A report says that a run is whole, so the reports are the last to come and the first to go.
void put_reports_last(std::vector<std::string>& names) {
  for (const char* report : {"report.html", "report.json"}) {
    std::stable_partition(names.begin(), names.end(),
                          [report](const std::string& name) { return name != report; });
  }
}

class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsHeld() { sigprocmask(SIG_SETMASK, &before_, nullptr); }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace

OutputFolder::OutputFolder(fs::path folder)
    : folder_(std::move(folder)), partial_(folder_ / ".advsim-partial") {
  for (const std::string& name : results_in(partial_.path() / "..")) {
    if (fs::is_directory(fs::symlink_status(folder_ / name)))
      throw InputError(folder_ / name, "is a folder, where a result must go");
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
  std::vector<std::string> old = results_in(partial_.path() / "..");
  old.insert(old.end(), fresh.begin(), fresh.end());
  put_reports_last(fresh);
  put_reports_last(old);

  const SignalsHeld held;
  for (auto name = old.rbegin(); name != old.rend(); ++name) fs::remove(folder_ / *name);
  for (const std::string& name : fresh) fs::rename(partial_path(name), folder_ / name);
}

}  // namespace advsim::command
