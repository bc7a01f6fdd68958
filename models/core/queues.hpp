#pragma once

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "advsim/models/core/time.hpp"

// What blocks hand to one another. A message names the time at which it acts, and that time is
// later than the moment it is sent. So the order in which blocks run within one instant, which
// SystemC leaves open, cannot change a result.

namespace advsim {

template <class T>
struct Stamped {
  Time time = 0;
  T value{};
};

/// Outputs that a block has made and its wiring has yet to pass on.
template <class T>
class Outbox {
 public:
  void push(T item) { items_.push_back(std::move(item)); }
  bool empty() const { return items_.empty(); }
  const T& back() const { return items_.back(); }

  /// Calls `take(T&&)` on each item, oldest first. `take` must not push to this outbox.
  template <class Take>
  void drain(Take&& take) {
    for (T& item : items_) take(std::move(item));
    items_.clear();
  }

  void move_to(Outbox& other) {
    drain([&other](T&& item) { other.push(std::move(item)); });
  }

  std::vector<T> take_all() { return std::exchange(items_, {}); }

 private:
  std::vector<T> items_;
};

/// Items that wait for their time. Those with equal times keep their order.
template <class T>
class Schedule {
 public:
  void push(Time due, T item) {
    auto place = items_.end();
    while (place != items_.begin() && std::prev(place)->time > due) --place;
    items_.insert(place, Stamped<T>{due, std::move(item)});
  }

  bool empty() const { return items_.empty(); }
  std::size_t size() const { return items_.size(); }
  Time next_due() const { return items_.empty() ? never : items_.front().time; }
  void clear() { items_.clear(); }

  Stamped<T> pop() {
    Stamped<T> item = std::move(items_.front());
    items_.pop_front();
    return item;
  }

 private:
  std::deque<Stamped<T>> items_;
};

/// A value that changes at known times, such as a block's settings.
template <class T>
class Timeline {
 public:
  explicit Timeline(T initial = {}) : value_(std::move(initial)) {}

  void set(Stamped<T> change) { changes_.push(change.time, std::move(change.value)); }

  /// The value in force at `time`. Earlier values are forgotten, so `time` must not go back.
  const T& at(Time time) {
    while (!changes_.empty() && changes_.next_due() <= time) value_ = changes_.pop().value;
    return value_;
  }

  /// The value that the last call of at() gave.
  const T& current() const { return value_; }
  Time next_change() const { return changes_.next_due(); }

 private:
  T value_;
  Schedule<T> changes_;
};

}  // namespace advsim
