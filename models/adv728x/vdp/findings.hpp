#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A VDP line register names a service that the ADV728x does not slice, such as VPS or VITC.
inline constexpr Rule vdp_service_unsupported{"VDP-SERVICE-UNSUPPORTED", Severity::warning};

}  // namespace advsim::rules
