#include "testbenches/results/output_folder.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>
#include <vector>

#include "models/base/input_error.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

namespace {

constexpr const char* last_file = "report.json";

/// Those that are there of the files that a run can leave.
std::vector<fs::path> results_in(const fs::path& folder) {
  std::vector<fs::path> paths;
  const auto add = [&](const std::string& name) {
    const bool exists = fs::exists(fs::symlink_status(folder / name));
    if (exists) paths.push_back(folder / name);
    return exists;
  };
  for (const char* name : {last_file, "video.raw", "last.png", "i2c.log", "ancillary.log",
                           "cec.log", "wave.vcd", "coverage.json", "i2c.trk", "ddc.trk", "spi.trk",
                           "cec.trk", "cbus.trk", "hdmi.trk", "csi2.trk", "bt656.trk", "i2s.trk"})
    add(name);
  for (int number = 1; add(number == 1 ? "audio.wav" : fmt::format("audio-{}.wav", number));)
    ++number;
  return paths;
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder)
    : folder_(std::move(folder)), partial_(folder_ / ".advsim-partial") {
  std::error_code error;
  fs::remove_all(partial_, error);  // What a killed run left.
  fs::create_directories(partial_, error);
  if (error) throw InputError(folder_, "cannot be the output folder: " + error.message());
  for (const fs::path& path : results_in(folder_)) {
    if (!fs::is_directory(fs::symlink_status(path))) continue;
    fs::remove(partial_);
    throw InputError(path, "is a folder, where a result must go");
  }
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(partial_, ignored);
}

std::ostream& OutputFolder::open(const std::string& name) {
  streams_.push_back({name, std::ofstream(partial_path(name), std::ios::binary)});
  check();
  return streams_.back().file;
}

void OutputFolder::check() const {
  for (const Stream& stream : streams_) {
    if (!stream.file) {
      throw std::runtime_error(fmt::format("{}: cannot write: {}", (folder_ / stream.name).string(),
                                           std::strerror(errno)));
    }
  }
}

void OutputFolder::commit() {
  for (Stream& stream : streams_) stream.file.close();
  check();
  for (const fs::path& old : results_in(folder_)) fs::remove(old);
  const std::vector<fs::path> fresh = results_in(partial_);
  for (auto path = fresh.rbegin(); path != fresh.rend(); ++path)
    fs::rename(*path, folder_ / path->filename());
}

}  // namespace advsim::command
