#pragma once

#include <functional>
#include <systemc>
#include <utility>

// The ports of advsim's modules. Any of them may stay unbound.

namespace advsim {

/// An input pin that reads as `idle` while unbound. Bind it as an sc_in<T>.
template <class T>
class InPin
    : public sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
 public:
  explicit InPin(const char* name, T idle = {}) : InPin::sc_port(name), idle_(idle) {}

  /// Valid from the end of elaboration.
  bool bound() const { return this->size() != 0; }
  const T& read() const { return bound() ? (*this)->read() : idle_; }
  const T& idle() const { return idle_; }

 private:
  T idle_;
};

/// An output pin that ignores writes while unbound. Bind it as an sc_out<T>.
template <class T>
class OutPin
    : public sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
 public:
  explicit OutPin(const char* name) : OutPin::sc_port(name) {}

  /// Valid from the end of elaboration.
  bool bound() const { return this->size() != 0; }
  void write(const T& value) {
    if (bound()) (*this)->write(value);
  }
};

template <class T>
class Sink : public virtual sc_core::sc_interface {
 public:
  virtual void put(const T& item) = 0;
};

/// Takes runs, settings and the like from an Out<T>, and calls its owner at once.
template <class T>
class In : public sc_core::sc_export<Sink<T>> {
 public:
  In(const char* name, std::function<void(const T&)> handler)
      : In::sc_export(name), sink_(std::move(handler)) {
    In::sc_export::bind(sink_);
  }

 private:
  struct Handler : Sink<T> {
    explicit Handler(std::function<void(const T&)> function) : call(std::move(function)) {}
    void put(const T& item) override { call(item); }
    std::function<void(const T&)> call;
  };
  Handler sink_;
};

/// Hands each item to every In<T> that it is bound to.
template <class T>
class Out : public sc_core::sc_port<Sink<T>, 0, sc_core::SC_ZERO_OR_MORE_BOUND> {
 public:
  explicit Out(const char* name) : Out::sc_port(name) {}

  /// Valid from the end of elaboration.
  bool bound() const { return this->size() != 0; }
  void put(const T& item) {
    for (int i = 0; i < this->size(); ++i) (*this)[i]->put(item);
  }

  /// Empties a block's outbox through this port.
  template <class Box>
  void forward(Box& outbox) {
    outbox.drain([this](const T& item) { put(item); });
  }
};

}  // namespace advsim
