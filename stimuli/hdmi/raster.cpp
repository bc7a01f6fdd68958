#include "advsim/stimuli/hdmi/raster.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/hdcp/link.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "advsim/stimuli/files/picture/picture.hpp"
#include "advsim/stimuli/hdmi/tmds/driver.hpp"

namespace advsim::hdmi_tx {

namespace {

using hdmi::guard_band_clocks;
using hdmi::preamble_clocks;

constexpr int video_lead_in = hdmi::shortest_control_period + guard_band_clocks;

}  // namespace

void check_mode(const hdmi::Mode& mode) {
  const std::string what = "mode " + mode.name;
  checked_picture_size(what, mode.width(), mode.height());
  if (mode.repetition < 1 || mode.repetition > 10) {
    throw InputError(what, fmt::format("a pixel is sent 1 to 10 times, not {}", mode.repetition));
  }
  check_tmds_clock(what, mode.tmds_clock());
  for (const hdmi::ModeAxis& axis : {mode.horizontal, mode.vertical}) {
    const auto [least, most] = std::minmax({axis.front_porch, axis.sync, axis.back_porch});
    if (least < 1 || most > 4095) throw InputError(what, "each porch and sync must be 1 to 4095");
  }
  if (mode.horizontal.blanking() * mode.repetition < video_lead_in ||
      mode.horizontal.back_porch * mode.repetition <= guard_band_clocks) {
    throw InputError(what, "HDMI needs 14 clocks of horizontal blanking, 3 of them back porch");
  }
}

void check_room_for_hdcp(const hdmi::Mode& mode) {
  const int lines = mode.vertical.sync + mode.vertical.back_porch;
  const int clocks = lines * mode.clocks_per_line() - mode.horizontal.front_porch * mode.repetition;
  if (clocks >= hdcp::keep_out_end) return;
  throw InputError("mode " + mode.name,
                   fmt::format("HDCP needs {} clocks of blank lines after VSYNC begins, not {}",
                               hdcp::keep_out_end, clocks));
}

RasterLine::RasterLine(const hdmi::Mode& mode, int line)
    : clocks_(mode.clocks_per_line()),
      field_(line < mode.vertical.total() ? 0 : 1),
      idle_syncs_((mode.horizontal.sync_high ? 0 : 1) | (mode.vertical.sync_high ? 0 : 2)),
      hsync_start_(mode.horizontal.front_porch * mode.repetition),
      hsync_end_(hsync_start_ + mode.horizontal.sync * mode.repetition) {
  // The second field has one more blank line, which its VSYNC splits between the two porches.
  const int in_field = line - field_ * mode.vertical.total();
  const int row_in_field = in_field - mode.vertical.blanking() - field_;
  if (row_in_field >= 0) row_ = row_in_field * mode.fields() + field_;
  blanking_ = row_ < 0 ? clocks_ : mode.horizontal.blanking() * mode.repetition;
  vsync_start_ =
      (mode.vertical.front_porch - in_field) * clocks_ + hsync_start_ + field_ * clocks_ / 2;
  vsync_end_ = vsync_start_ + mode.vertical.sync * clocks_;
  place_island();
}

// Islands keep clear of what HDCP needs, as those of real sources do whether they encrypt or not:
// the clocks after each row, and a span after VSYNC's leading edge.
void RasterLine::place_island() {
  const auto slots_until = [this](int end) {
    return std::clamp((end - island_start_ - 2 * guard_band_clocks) / hdmi::packet_clocks, 0,
                      hdmi::most_packets_per_island);
  };
  const int end = row_ < 0 ? clocks_ : blanking_ - video_lead_in;
  island_start_ = hdcp::rekey_allowance - guard_band_clocks;
  // General Control has to follow VSYNC's edge closely.
  if (starts_vsync()) island_start_ = std::max(island_start_, vsync_start_ + preamble_clocks);
  packet_slots_ = slots_until(std::min(end, vsync_start_ + hdcp::keep_out_start));
  if (packet_slots_ > 0) return;
  island_start_ = std::max(island_start_, vsync_start_ + hdcp::keep_out_end);
  packet_slots_ = slots_until(end);
}

int RasterLine::syncs_at(int clock) const {
  return idle_syncs_ ^ (clock >= hsync_start_ && clock < hsync_end_ ? 1 : 0) ^
         (clock >= vsync_start_ && clock < vsync_end_ ? 2 : 0);
}

void RasterLine::code_blanking(const std::vector<PacketBits>& packets, bool guard_bands,
                               std::vector<std::uint32_t>& words) const {
  words.resize(blanking_);
  int clock = 0;
  const auto control_until = [&](int end, int ctl) {
    while (clock < end) {
      int next = end;
      for (const int edge : {hsync_start_, hsync_end_, vsync_start_, vsync_end_}) {
        if (edge > clock) next = std::min(next, edge);
      }
      std::fill_n(&words[clock], next - clock, hdmi::control_word(syncs_at(clock), ctl));
      clock = next;
    }
  };
  const auto island_guard = [&] {
    for (int i = 0; i < guard_band_clocks; ++i, ++clock) {
      words[clock] = hdmi::island_guard_word(syncs_at(clock));
    }
  };

  if (!packets.empty()) {
    control_until(island_start_ - preamble_clocks, 0);
    control_until(island_start_, hdmi::island_preamble);
    island_guard();
    const int first = clock;
    for (const PacketBits& packet : packets) {
      for (const std::uint16_t bits : packet) {
        words[clock] = code_island(bits, syncs_at(clock), clock == first);
        ++clock;
      }
    }
    island_guard();
  }
  if (row_ < 0 || !guard_bands) return control_until(blanking_, 0);
  control_until(blanking_ - guard_band_clocks - preamble_clocks, 0);
  control_until(blanking_ - guard_band_clocks, hdmi::video_preamble);
  std::fill(words.begin() + clock, words.end(), hdmi::video_guard_word);
}

std::optional<int> RasterLine::window_start() const {
  const int start = vsync_start_ + hdcp::window_start;
  return start >= 0 && start < clocks_ ? std::optional(start) : std::nullopt;
}

void RasterLine::code_window(int ctl, std::vector<std::uint32_t>& words) const {
  const int end = std::min(vsync_start_ + hdcp::window_end, blanking_);
  for (int clock = std::max(vsync_start_ + hdcp::window_start, 0); clock < end; ++clock) {
    words[clock] = hdmi::control_word(syncs_at(clock), ctl);
  }
}

}  // namespace advsim::hdmi_tx
