#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace advsim::hdcp {

/// A key selection vector.
using Ksv = std::uint64_t;
inline constexpr int ksv_bits = 40;
inline constexpr std::uint64_t key_mask = (std::uint64_t{1} << 56) - 1;

/// Whether it has 20 ones.
bool is_valid(Ksv ksv);

struct KeySet {
  Ksv ksv = 0;
  std::array<std::uint64_t, ksv_bits> keys{};

  /// The secret that this device shares with `peer`.
  std::uint64_t km(Ksv peer) const;
};

enum class Role { transmitter, receiver };

/// With no seed, the specification's facsimile set A1 or B1. With one, a made-up set that works
/// with the other role's of the same seed. Neither works with real equipment.
KeySet test_keys(Role role, std::optional<std::uint64_t> seed = std::nullopt);

}  // namespace advsim::hdcp
