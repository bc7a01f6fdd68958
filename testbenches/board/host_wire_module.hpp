#pragma once

#include <systemc>

namespace advsim {

/// A wire that the host drives, and that a bench can overrule between two calls of sc_start().
template <class T>
class HostWire : public sc_core::sc_signal<T> {
 public:
  explicit HostWire(const char* name) : sc_core::sc_signal<T>(name) {}

  /// Holds until the host changes its own level.
  void overrule(const T& level) {
    overruled_ = true;
    sc_core::sc_signal<T>::write(level);
  }

  void write(const T& level) override {
    overruled_ = overruled_ && level == hosts_level_;
    hosts_level_ = level;
    if (!overruled_) sc_core::sc_signal<T>::write(level);
  }

 private:
  T hosts_level_{};
  bool overruled_ = false;
};

}  // namespace advsim
