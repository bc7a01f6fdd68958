#include "advsim/models/adv7480/cp/status.hpp"

#include <algorithm>

#include "advsim/models/adv7480/cp/input_field.hpp"
#include "advsim/models/core/clock.hpp"

namespace advsim {

using namespace adv7480;

Readback cp_status(const Registers& registers, const std::optional<CpInput>& input,
                   bool free_running) {
  const CpInput seen = input.value_or(CpInput{});
  Readback status;
  const auto set = [&](const Field& field, std::int64_t value) {
    status.set(field, std::min(value, (std::int64_t{1} << field.width()) - 1));
  };
  set(io::CP_LOCK_RAW, input ? 1 : 0);
  set(io::CP_UNLOCK_RAW, input ? 0 : 1);
  set(io::VMUTE_REQUEST_HDMI_RAW, seen.av_mute ? 1 : 0);
  set(cp::CP_FREE_RUN, free_running ? 1 : 0);

  set(cp::STDI_DVALID, input ? 1 : 0);
  set(cp::BL, crystal.edges_before(8 * seen.line_time + crystal.edge(1) / 2) - 1);
  set(cp::LCF, seen.timing.fields[0].total_halves / 2);
  set(cp::LCVS, seen.timing.fields[0].sync_halves / 2);

  const ColourSpace from = input_space(registers, seen.pixels, frame_height(seen.timing));
  programmed_csc(registers, from, output_space(registers, from)).read_back(status);
  return status;
}

bool same_bits(const Readback& a, const Readback& b) {
  return std::equal(a.changes().begin(), a.changes().end(), b.changes().begin(), b.changes().end(),
                    [](const Readback::Bits& x, const Readback::Bits& y) {
                      return x.map == y.map && x.address == y.address && x.mask == y.mask &&
                             x.value == y.value;
                    });
}

}  // namespace advsim
