#pragma once

namespace advsim {

/// A member that a copy of its owner starts without, such as a pointer to an onlooker.
template <class T>
struct NotCopied {
  T value{};

  NotCopied() = default;
  ~NotCopied() = default;
  NotCopied(const NotCopied& /*other*/) {}
  NotCopied(NotCopied&&) noexcept = default;
  NotCopied& operator=(const NotCopied& other) {
    if (this != &other) value = T{};
    return *this;
  }
  NotCopied& operator=(NotCopied&&) noexcept = default;
};

}  // namespace advsim
