#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <utility>

namespace advsim::c_api {

/// Drops its oldest items when their weights add up to more than a limit. Copies share the items,
/// which never change.
template <class T>
class BoundedQueue {
 public:
  struct Entry {
    std::shared_ptr<const T> item;
    std::uint64_t position = 0;  ///< The weight of all that was ever pushed before it.
  };

  explicit BoundedQueue(std::size_t limit) : limit_(limit) {}

  void push(T item, std::size_t weight) {
    entries_.push_back({std::make_shared<const T>(std::move(item)), pushed_});
    pushed_ += weight;
    trim();
  }

  void set_limit(std::size_t limit) {
    limit_ = limit;
    trim();
  }

  bool empty() const { return entries_.empty(); }
  void clear() { entries_.clear(); }

  /// The entry lasts until the next pop().
  const Entry& pop() {
    taken_ = std::move(entries_.front());
    entries_.pop_front();
    return taken_;
  }

 private:
  void trim() {
    while (entries_.size() > 1 && pushed_ - entries_.front().position > limit_)
      entries_.pop_front();
  }

  std::deque<Entry> entries_;
  Entry taken_;
  std::uint64_t pushed_ = 0;
  std::size_t limit_;
};

}  // namespace advsim::c_api
