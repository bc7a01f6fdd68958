#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/core/time.hpp"

namespace advsim {

struct HdcpOptions {
  /// A made-up key set in place of the facsimile one. The receiver needs the same seed.
  std::optional<std::uint64_t> key_seed = std::nullopt;
  /// Pj, advance cipher and EESS on DVI, if the receiver offers them.
  bool features_1_1 = false;
  /// From Aksv to the read of R0'. Less than 100 ms breaks the specification, for a quick run.
  Time r0_wait = milliseconds(100);

  // Faults.
  Time bad_key_until = 0;      ///< An authentication begun before this has a wrong Km.
  Time wrong_key_at = never;   ///< From the next encrypted frame, Ks is wrong until it is renewed.
  Time lost_frame_at = never;  ///< The key of the next encrypted frame is used up and never sent.
};

}  // namespace advsim
