#pragma once

#include <string>
#include <string_view>

#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/level.hpp"

namespace advsim {

/// Reads KIND@TIME[,for=TIME][,amount=N][,seed=N], such as "crc@120ms" or
/// "lane-skew@1s,for=2ms,amount=3". `seed` is for a text that gives none. Throws InputError.
Fault parse_fault(const std::string& text, std::uint64_t seed = 1);

/// The text that parse_fault() reads back as the same fault.
std::string to_string(const Fault& fault);
std::string_view to_string(FaultKind kind);

/// The syntax, and two lines for each kind.
std::string fault_help();

/// Throws InputError if a time or the amount is out of range.
void check_fault(const Fault& fault);

/// Throws an InputError that names the fault.
[[noreturn]] void refuse_fault(const Fault& fault, const std::string& reason);

/// The fault's amount, or its kind's default.
int amount_of(const Fault& fault);

/// What a fault acts on.
enum class FaultSite {
  csi2,        ///< The CSI-2 port.
  pixel_port,  ///< The BT.656 output.
  video_port,  ///< Either of those.
  i2c,
  tmds,   ///< An HDMI or MHL source.
  cable,  ///< Any source that has one.
};

FaultSite site_of(FaultKind kind);

/// The coarsest level of that site's port at which the fault can show.
Level coarsest_level(const Fault& fault);

/// The amount of `lane_skew` that makes a whole byte clock.
inline constexpr int lane_skew_per_byte = 64;

}  // namespace advsim
