#pragma once

#include <string>
#include <systemc>

namespace advsim::command {

/// A VCD that SystemC writes, made fit for other tools.
class Waveform {
 public:
  /// `path` ends in .vcd.
  explicit Waveform(std::string path);
  ~Waveform();
  Waveform(const Waveform&) = delete;
  Waveform& operator=(const Waveform&) = delete;

  sc_core::sc_trace_file* file() const { return file_; }

  /// Throws std::runtime_error if the file is not whole.
  void close();

 private:
  std::string path_;
  sc_core::sc_trace_file* file_;
};

}  // namespace advsim::command
