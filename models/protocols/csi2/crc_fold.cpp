#include "advsim/models/protocols/csi2/crc_fold.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/protocols/csi2/crc_fold.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

std::size_t fold_blocks(const std::uint8_t*, std::size_t, std::uint8_t*) { return 0; }

#else

// x^power modulo the CRC's polynomial, with x^0 in the top bit, since bits go low first.
constexpr std::uint64_t power_of_x(int power) {
  std::uint64_t value = 0x8000;
  for (int i = 0; i < power; ++i) value = value >> 1 ^ ((value & 1) != 0 ? 0x8408 : 0);
  return value << 48;
}

std::size_t fold_blocks(const std::uint8_t* bytes, std::size_t size, std::uint8_t* residue) {
  const hn::Full128<std::uint8_t> d8;
  const hn::Full128<std::uint64_t> d64;
  const auto block = [&](std::size_t at)
                         HWY_ATTR { return hn::BitCast(d64, hn::LoadU(d8, bytes + at)); };

  // Each half of a block moves on by 512 bits; a product of reflected values gains one power.
  constexpr std::uint64_t factors[2]{power_of_x(512 + 63), power_of_x(512 - 1)};
  constexpr std::uint64_t start[2]{0xFFFF, 0};
  const auto factor = hn::LoadU(d64, factors);
  const auto fold = [&](auto sum, std::size_t at) HWY_ATTR {
    return hn::Xor(hn::Xor(hn::CLMulLower(sum, factor), block(at)), hn::CLMulUpper(sum, factor));
  };

  auto a = hn::Xor(block(0), hn::LoadU(d64, start));
  auto b = block(16);
  auto c = block(32);
  auto d = block(48);
  std::size_t at = 64;
  for (; at + 64 <= size; at += 64) {
    a = fold(a, at);
    b = fold(b, at + 16);
    c = fold(c, at + 32);
    d = fold(d, at + 48);
  }
  hn::StoreU(hn::BitCast(d8, a), d8, residue);
  hn::StoreU(hn::BitCast(d8, b), d8, residue + 16);
  hn::StoreU(hn::BitCast(d8, c), d8, residue + 32);
  hn::StoreU(hn::BitCast(d8, d), d8, residue + 48);
  return at;
}

#endif

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(fold_blocks);

std::size_t csi2::fold_for_crc(const std::uint8_t* bytes, std::size_t size, CrcResidue& residue) {
  if (size < 2 * residue.size()) return 0;
  return HWY_DYNAMIC_DISPATCH(fold_blocks)(bytes, size, residue.data());
}

}  // namespace advsim
#endif
