#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <systemc>

namespace advsim {

/// A signal that can put itself into a trace file.
template <class T>
class Wire;

template <>
class Wire<bool> : public sc_core::sc_signal<bool> {
 public:
  explicit Wire(const char* name) : sc_signal(name) {}

  void trace_as(sc_core::sc_trace_file* file, const std::string& name) const {
    sc_core::sc_trace(file, read(), name);
  }
};

/// A bus. It is traced bit by bit, as NAME0 upward, since sigrok stops reading at a vector.
template <>
class Wire<std::uint32_t> : public sc_core::sc_signal<std::uint32_t> {
 public:
  explicit Wire(const char* name) : sc_signal(name) {}

  void trace_as(sc_core::sc_trace_file* file, const std::string& name, int width = 8) const {
    traced_bits_ = width;
    for (int i = 0; i < width; ++i) sc_core::sc_trace(file, bits_.at(i), name + std::to_string(i));
  }

 private:
  void update() override {
    sc_signal::update();
    for (int i = 0; i < traced_bits_; ++i) bits_[i] = (read() >> i & 1) != 0;
  }

  std::array<bool, 32> bits_{};
  mutable int traced_bits_ = 0;
};

/// Binds a driver and a reader to one wire.
template <class Signal, class Driver, class Reader>
void join(Signal& wire, Driver& driver, Reader& reader) {
  driver.bind(wire);
  reader.bind(wire);
}

}  // namespace advsim
