#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "advsim/models/protocols/hdcp/lfsrs.hpp"

namespace advsim::hdcp {

/// The HDCP 1.4 cipher.
class Cipher {
 public:
  struct Result {
    std::uint64_t key = 0;  ///< Ks or Ki.
    std::uint64_t m = 0;
    std::uint16_t r = 0;
  };

  /// hdcpBlockCipher: Km and An at authentication, Ks and the last M for each frame.
  Result run_block(std::uint64_t key, std::uint64_t value, bool repeater);

  /// hdcpStreamCipher: 24 bits for each pixel or packet clock.
  void stream(std::uint32_t* words, std::size_t count);

  /// hdcpRekeyCipher, which follows each line's last pixel.
  void rekey();

  /// B or K, in the form that is quickest to clock; see cipher.cpp.
  struct Register {
    std::uint64_t xy = 0;
    std::array<std::uint64_t, 4> z{};
  };

 private:
  std::uint32_t clock_rekeying();

  Register b_;
  Register k_;
  Lfsrs lfsrs_;
  std::uint64_t lfsr_lag_ = 0;  ///< Clocks that lfsrs_ has yet to make: only rekeying reads it.
};

}  // namespace advsim::hdcp
