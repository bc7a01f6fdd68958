#include "advsim/testbenches/frontends/cli/waveform_module.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <utility>

namespace advsim::command {

namespace {

void blank_section(std::string& text, const std::string& keyword) {
  const std::size_t from = text.find(keyword);
  const std::size_t to = text.find("$end", from);
  if (to != std::string::npos) text.replace(from, to + 4 - from, to + 4 - from, ' ');
}

}  // namespace

Waveform::Waveform(std::string path)
    : path_(std::move(path)),
      file_(sc_core::sc_create_vcd_trace_file(path_.substr(0, path_.rfind(".vcd")).c_str())) {
  file_->set_time_unit(1, sc_core::SC_PS);
}

Waveform::~Waveform() {
  if (file_ != nullptr) sc_core::sc_close_vcd_trace_file(file_);
}

void Waveform::close() {
  const std::string last_line = "#" + std::to_string(sc_core::sc_time_stamp().value()) + "\n";
  sc_core::sc_close_vcd_trace_file(std::exchange(file_, nullptr));

  // The date would make two runs differ, and sigrok stops reading at the comment.
  const std::uintmax_t size = std::filesystem::file_size(path_);
  std::string text(std::min<std::uintmax_t>(size, 1 << 14), '\0');
  const auto length = static_cast<std::streamsize>(text.size());
  std::fstream file(path_, std::ios::in | std::ios::out | std::ios::binary);
  file.read(text.data(), length);
  blank_section(text, "$date");
  blank_section(text, "$comment");
  file.seekp(0).write(text.data(), length).flush();

  // SystemC ignores a failed write, but ends a whole file with the time.
  file.seekg(-length, std::ios::end).read(text.data(), length);
  if (!file || text.find(last_line) == std::string::npos) {
    throw std::runtime_error(path_ + ": cannot write all of it; is the disk full?");
  }
}

}  // namespace advsim::command
