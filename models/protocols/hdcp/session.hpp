#pragma once

#include <cstdint>

#include "advsim/models/protocols/hdcp/cipher.hpp"

namespace advsim::hdcp {

/// What one authentication gives either end of the link: the key of each frame that follows.
class Session {
 public:
  /// `features_1_1` is Ainfo's ENABLE_1.1_FEATURES.
  Session(std::uint64_t km, std::uint64_t an, bool repeater, bool features_1_1)
      : repeater_(repeater), features_1_1_(features_1_1) {
    first_ = last_ = cipher.run_block(km, an, repeater);
  }

  std::uint64_t m0() const { return first_.m; }
  std::uint16_t r0() const { return first_.r; }
  bool repeater() const { return repeater_; }
  bool features_1_1() const { return features_1_1_; }

  /// Counts a frame and keys `cipher` for it.
  void next_frame() {
    last_ = cipher.run_block(first_.key, last_.m, repeater_);
    ++frame_;
  }

  /// Whether this frame's r() becomes Ri.
  bool renews_ri() const { return frame_ % 128 == 0; }
  std::uint16_t r() const { return last_.r; }

  bool renews_pj() const { return features_1_1_ && frame_ % 16 == 0; }
  /// From channel 0 of the frame's first pixel, in the clear.
  std::uint8_t pj(std::uint8_t first_byte) const {
    return static_cast<std::uint8_t>(first_byte ^ last_.r);
  }

  /// A fault: one bit of Ks turns over.
  void damage_key() { first_.key ^= 1; }

  Cipher cipher;

 private:
  bool repeater_;
  bool features_1_1_;
  Cipher::Result first_;
  Cipher::Result last_;
  std::uint64_t frame_ = 0;
};

}  // namespace advsim::hdcp
