#include "advsim/testbenches/report/ownership.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <string_view>

#include "advsim/models/core/input_error.hpp"

namespace advsim::command {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view list_heading = "<!-- The next advsim run may replace these. Format 1\n";
constexpr std::string_view list_end = "-->\n";
/// Of each end of a file. To read all of a long video would cost as much as writing it.
constexpr std::uintmax_t hashed_bytes = 1 << 20;

bool is_unlinked_file(const fs::path& path) {
  return fs::is_regular_file(fs::symlink_status(path));
}

std::string part_of_file(const fs::path& path, std::uintmax_t offset, std::uintmax_t most) {
  std::string bytes(most, 0);
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(offset));
  file.read(bytes.data(), static_cast<std::streamsize>(most));
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  return bytes;
}

/// FNV-1a, size and name.
std::string list_line(const fs::path& file) {
  const std::uintmax_t size = fs::file_size(file);
  const std::uintmax_t head = std::min(size, hashed_bytes);
  const std::uintmax_t tail = std::min(size - head, hashed_bytes);
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : part_of_file(file, 0, head) + part_of_file(file, size - tail, tail))
    hash = (hash ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
  return fmt::format("{:016x} {} {}", hash, size, file.filename().string());
}

/// Empty unless it is a file.
std::string end_of_file(const fs::path& path) {
  if (!is_unlinked_file(path)) return {};
  const std::uintmax_t size = fs::file_size(path);
  const std::uintmax_t tail = std::min(size, hashed_bytes);
  return part_of_file(path, size - tail, tail);
}

/// Empty if the text does not end with a list.
std::string_view list_in(std::string_view text) {
  const std::size_t at = text.rfind(list_heading);
  const bool ends_it = at != text.npos && text.find(list_end, at) == text.size() - list_end.size();
  return ends_it ? text.substr(at) : std::string_view();
}

bool begins_as_a_result(const fs::path& file) {
  const std::string start = part_of_file(file, 0, 128);
  const auto holds = [&start](const char* text) { return start.find(text) != std::string::npos; };
  const fs::path kind = file.extension();
  if (file.filename() == "coverage.json") return holds("{\n \"chips\": {");
  if (kind == ".json") return holds("{\n  \"format\": 1,\n  \"chip\": ");
  if (kind == ".html") return start.rfind("<!DOCTYPE html>\n<html lang=en>\n", 0) == 0;
  if (kind == ".vcd") return holds("$version\n SystemC ");
  if (kind == ".wav") return holds("WAVEfmt ");
  if (kind == ".png") return holds("IHDR");
  return kind == ".raw" || start.empty() || holds(" ms  ");
}

/// Version 0.1 kept no list. But its report.html links to every file of its run except the video,
/// and is the last to be written.
std::vector<std::string> named_by_the_page(const fs::path& folder,
                                           const std::vector<std::string>& names) {
  const fs::path page = folder / "report.html";
  for (const fs::path& report : {page, folder / "report.json"}) {
    if (!is_unlinked_file(report) || !begins_as_a_result(report)) return {};
  }
  const std::string links = end_of_file(page);
  const auto is_linked = [&links](const std::string& name) {
    return links.find(fmt::format("<a href='./{0}'>{0}</a>", name)) != std::string::npos;
  };
  if (!is_linked("report.json")) return {};
  // Copying a folder takes a while, and keeps no order.
  const fs::file_time_type latest = fs::last_write_time(page) + std::chrono::seconds(10);

  std::vector<std::string> named;
  for (const std::string& name : names) {
    const fs::path file = folder / name;
    if ((name == "report.html" || name == "video.raw" || is_linked(name)) &&
        is_unlinked_file(file) && fs::last_write_time(file) <= latest && begins_as_a_result(file)) {
      named.push_back(name);
    }
  }
  return named;
}

}  // namespace

void require_no_input(const fs::path& output, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    for (fs::path place = fs::canonical(input, ignored); place.has_relative_path();
         place = place.parent_path()) {
      if (!fs::equivalent(place, output, ignored)) continue;
      throw InputError(input, fmt::format("is an input, and writing {} would destroy it: copy it "
                                          "elsewhere, or give another --out",
                                          output.string()));
    }
  }
}

FileList FileList::of_last_run(const fs::path& folder, const std::vector<std::string>& names) {
  const std::string journal = end_of_file(folder / journal_name);
  if (list_in(journal).empty() && fs::exists(fs::symlink_status(folder / journal_name)))
    throw InputError(folder / journal_name, not_ours);
  const std::string page = end_of_file(folder / "report.html");
  const std::string listed = journal + std::string(list_in(page));

  FileList list;
  for (const std::string& name : names) {
    if (listed.empty() || !is_unlinked_file(folder / name)) continue;
    const std::string line = list_line(folder / name);
    if (listed.find('\n' + line + '\n') == std::string::npos) continue;
    list.names_.insert(name);
    list.lines_.insert(line);
  }
  if (!list_in(page).empty()) {
    list.add(folder / "report.html");
  } else {
    for (const std::string& name : named_by_the_page(folder, names)) list.add(folder / name);
  }
  return list;
}

void FileList::add(const fs::path& file) {
  names_.insert(file.filename());
  lines_.insert(list_line(file));
}

void FileList::add(const FileList& other) {
  names_.insert(other.names_.begin(), other.names_.end());
  lines_.insert(other.lines_.begin(), other.lines_.end());
}

std::string FileList::text() const {
  std::string text(list_heading);
  for (const std::string& line : lines_) text += line + '\n';
  return text.append(list_end);
}

}  // namespace advsim::command
