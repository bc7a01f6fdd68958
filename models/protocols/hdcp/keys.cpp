#include "advsim/models/protocols/hdcp/keys.hpp"

#include <bitset>

#include "advsim/models/core/hash.hpp"

namespace advsim::hdcp {

namespace {

// Table A-1 of the HDCP 1.4 specification: test keys, which no real device accepts.
constexpr KeySet facsimile_a1{
    0xB70361F714,
    {0x4DA4588F131E69, 0x1F823558E65009, 0x8A6A47ABB9980D, 0xF3181B52CBC5CA, 0xFB147F6896D8B4,
     0xE08BC978488F81, 0xA0D064C8112C41, 0xB39D5A28242044, 0xB928B2BDAD566B, 0x91A47B4A6CE4F6,
     0x5600F8205E9D58, 0x8C7FB706EE3FA0, 0xC02D8C9D7CBC28, 0x561261E54B9F05, 0x74F0DE8CCAC1CB,
     0x3BB8F60EFCDB6A, 0xA02BBB16B22FD7, 0x482F8E46785498, 0x66AE2562274738, 0x3D4952A323DDF2,
     0xE2D231767B3A54, 0x4D581AEDE66125, 0x326082BF7B22F7, 0xF61B463530CE6B, 0x360409F0D7976B,
     0xA1E105618D49F9, 0xC98E9DD1053406, 0x20C36794426190, 0x964451CEAC4FC3, 0x3E904504E18C8A,
     0x290010579C2DFC, 0xD7943B69E5B180, 0x54C7EA5BDD7B43, 0x74FB5887C790BA, 0x935CFA364E1DE0,
     0x03075E159A11AE, 0x05D3408A78FB01, 0x0059A5D7A04DB3, 0x373B634A2C9E40, 0x2573BBB4562041}};
constexpr KeySet facsimile_b1{
    0x511EF21ACD,
    {0xBC13E0C75BF0FD, 0xAE0D2C7F76443B, 0x24BF2185A36C60, 0xF4BC6CBCD7A32F, 0xA72E69C5EB6388,
     0x7FA2D27A37D9F8, 0x32FD3529DEA3D1, 0x485FC240CC9BAE, 0x3B9857797D5103, 0x0DD170BE615250,
     0x1A748BE4866BB1, 0xF9606A7C348CCA, 0x4BBB037899EEA1, 0x190ECF9CC095A9, 0xA821C46897447F,
     0x1A8A0BC4298A41, 0xAEFC0853E62082, 0xF75D4A0C497BA4, 0xAD6495FC8A06D8, 0x67C2020C2B2E02,
     0x8F116B18F4AE8D, 0xE3053FA3E9FA69, 0x37D8002881C7D1, 0xC3A5FD1C15669C, 0x9E93D41E0811F7,
     0x2C4074509EEC6C, 0x8B7FD819279B61, 0xD7CAADA0A06CE9, 0x9297DCA1F8C1DB, 0x5D1AAA99DEA489,
     0x60CB56DDBAA1D9, 0x85D4AD5E5FF2E0, 0x1280161221DF6D, 0xCA31A5F2406589, 0x1D30E8CB198E6F,
     0xD1C18BED07D3FA, 0xCEC7EC09245B43, 0xB08129EFEDD583, 0x2134CF4CE286E5, 0xEDEEF9D099B78C}};

bool selects(Ksv ksv, int key) { return (ksv >> key & 1) != 0; }

// Both ends sum the same cells of one random matrix: one end by rows, the other by columns.
KeySet made_up_keys(Role role, std::uint64_t seed) {
  constexpr std::uint64_t cells = std::uint64_t{ksv_bits} * ksv_bits;
  const bool transmits = role == Role::transmitter;
  KeySet set;
  for (std::uint64_t draw = cells + (transmits ? 0 : 1); !is_valid(set.ksv); draw += 2) {
    set.ksv = keyed_random(seed, draw) >> (64 - ksv_bits);
  }
  for (int n = 0; n < ksv_bits; ++n) {
    for (int m = 0; m < ksv_bits; ++m) {
      if (!selects(set.ksv, m)) continue;
      set.keys[n] += keyed_random(seed, transmits ? m * ksv_bits + n : n * ksv_bits + m);
    }
    set.keys[n] &= key_mask;
  }
  return set;
}

}  // namespace

bool is_valid(Ksv ksv) { return std::bitset<ksv_bits>(ksv).count() == ksv_bits / 2; }

std::uint64_t KeySet::km(Ksv peer) const {
  std::uint64_t sum = 0;
  for (int n = 0; n < ksv_bits; ++n) sum += selects(peer, n) ? keys[n] : 0;
  return sum & key_mask;
}

KeySet test_keys(Role role, std::optional<std::uint64_t> seed) {
  if (seed) return made_up_keys(role, *seed);
  return role == Role::transmitter ? facsimile_a1 : facsimile_b1;
}

}  // namespace advsim::hdcp
