#include "advsim/models/protocols/hdcp/lfsrs.hpp"

#include <array>
#include <initializer_list>

namespace advsim::hdcp {

namespace {

constexpr std::uint64_t ones_at(std::initializer_list<int> places) {
  std::uint64_t mask = 0;
  for (const int place : places) mask |= std::uint64_t{1} << place;
  return mask;
}

struct ShiftRegister {
  int first;  ///< Its bit 0 among all four's.
  int length;
  std::uint64_t feedback;
  int tap0;
  int tap1;        ///< Tap 2 is the top bit.
  int first_seed;  ///< The seed fills all but the top bit from here,
  int top_seed;    ///< and this bit's complement keeps the register from being 0.
};

constexpr std::array<ShiftRegister, 4> shift_registers{{
    {0, 13, ones_at({4, 8, 10, 12}), 3, 7, 0, 6},
    {13, 14, ones_at({3, 5, 6, 9, 10, 13}), 4, 8, 12, 18},
    {27, 16, ones_at({4, 6, 7, 11, 14, 15}), 5, 9, 25, 32},
    {43, 17, ones_at({4, 10, 14, 16}), 5, 11, 40, 47},
}};
constexpr int lfsr_bits = 60;

// A shuffle cell keeps a bit only while its tap alternates, which a register of n bits does for at
// most n + 1 clocks. So after this many the four cells hold nothing from before.
constexpr std::uint64_t shuffle_memory = lfsr_bits + 4 * 2;

std::uint64_t shifted(std::uint64_t bits) {
  std::uint64_t next = bits << 1 & ((std::uint64_t{1} << lfsr_bits) - 1);
  for (const ShiftRegister& lfsr : shift_registers) {
    const std::uint64_t feedback = __builtin_parityll(bits >> lfsr.first & lfsr.feedback);
    next = (next & ~(std::uint64_t{1} << lfsr.first)) | feedback << lfsr.first;
  }
  return next;
}

/// What each bit of the registers becomes after some number of clocks.
using Jump = std::array<std::uint64_t, lfsr_bits>;

std::uint64_t jumped(const Jump& jump, std::uint64_t bits) {
  std::uint64_t next = 0;
  for (int i = 0; i < lfsr_bits; ++i) next ^= jump[i] & (0 - (bits >> i & 1));
  return next;
}

std::array<Jump, 64> jumps_by_power_of_two() {
  std::array<Jump, 64> jumps{};
  for (int i = 0; i < lfsr_bits; ++i) jumps[0][i] = shifted(std::uint64_t{1} << i);
  for (std::size_t n = 1; n < jumps.size(); ++n) {
    for (int i = 0; i < lfsr_bits; ++i) jumps[n][i] = jumped(jumps[n - 1], jumps[n - 1][i]);
  }
  return jumps;
}

}  // namespace

Lfsrs::Lfsrs(std::uint64_t seed) {
  for (const ShiftRegister& lfsr : shift_registers) {
    const int top = lfsr.length - 1;
    const std::uint64_t low = seed >> lfsr.first_seed & ((std::uint64_t{1} << top) - 1);
    bits_ |= (low | (~seed >> lfsr.top_seed & 1) << top) << lfsr.first;
  }
}

bool Lfsrs::clock() {
  const auto tap = [this](int place) { return static_cast<unsigned>(bits_ >> place & 1); };
  unsigned input = 0;
  unsigned tops = 0;
  unsigned steer = 0;
  for (int n = 0; n < 4; ++n) {
    const ShiftRegister& lfsr = shift_registers[n];
    input ^= tap(lfsr.first + lfsr.tap0);
    steer |= tap(lfsr.first + lfsr.tap1) << n;
    tops ^= tap(lfsr.first + lfsr.length - 1);
  }
  const auto choose = [steer](unsigned low, unsigned high) {
    return (low & ~steer) | (high & steer);
  };
  const unsigned outputs = choose(p_, q_);
  const unsigned inputs = (outputs << 1 | input) & 0xF;
  const unsigned next_p = choose(q_, inputs);
  q_ = choose(inputs, p_);
  p_ = next_p;
  bits_ = shifted(bits_);
  return (outputs >> 3 ^ tops) != 0;
}

void Lfsrs::skip(std::uint64_t clocks) {
  if (clocks > shuffle_memory) {
    static const std::array<Jump, 64> jumps = jumps_by_power_of_two();
    for (std::uint64_t left = clocks - shuffle_memory, n = 0; left != 0; left >>= 1, ++n) {
      if ((left & 1) != 0) bits_ = jumped(jumps[n], bits_);
    }
    clocks = shuffle_memory;
  }
  for (; clocks > 0; --clocks) clock();
}

}  // namespace advsim::hdcp
