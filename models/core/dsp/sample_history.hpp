#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace advsim::dsp {

/// The recent part of an endless stream of samples, addressed by index in the stream.
class SampleHistory {
 public:
  /// Keeps at least the last `depth` samples.
  explicit SampleHistory(int depth) : depth_(depth) {}

  std::int64_t begin() const { return first_; }
  std::int64_t end() const { return first_ + size_; }

  /// Makes room for `count` samples from `index` on, and for a vector's overrun after them. A gap
  /// before them is filled with zeros; an overlap is overwritten.
  std::int16_t* append(std::int64_t index, int count) {
    if (index < first_ || index > end() + depth_) {
      first_ = index;
      size_ = 0;
    } else if (size_ > 4 * depth_ && index >= end()) {
      std::copy_n(samples_.begin() + size_ - depth_, depth_, samples_.begin());
      first_ = end() - depth_;
      size_ = depth_;
    }
    const int offset = static_cast<int>(index - first_);
    const std::size_t needed = offset + count + 32;
    if (samples_.size() < needed) samples_.resize(needed);
    if (offset > size_) std::fill(samples_.begin() + size_, samples_.begin() + offset, 0);
    size_ = offset + count;
    return samples_.data() + offset;
  }

  void clear() { first_ = size_ = 0; }

  /// The samples from `index` on, which must lie between begin() and end().
  const std::int16_t* at(std::int64_t index) const { return samples_.data() + (index - first_); }

  /// `count` samples from `index` on, with zeros for those that are not held.
  const std::int16_t* padded(std::int64_t index, int count,
                             std::vector<std::int16_t>& scratch) const {
    if (index >= first_ && index + count <= end()) return at(index);
    scratch.assign(count, 0);
    const std::int64_t from = std::max(index, first_);
    const std::int64_t to = std::min(index + count, end());
    if (from < to) std::copy(at(from), at(to), scratch.begin() + (from - index));
    return scratch.data();
  }

 private:
  int depth_;
  std::int64_t first_ = 0;
  int size_ = 0;
  std::vector<std::int16_t> samples_;
};

}  // namespace advsim::dsp
