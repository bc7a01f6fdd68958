#include "advsim/models/adv7480/txa/link.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <string>
#include <vector>

#include "advsim/models/adv7480/txa/findings.hpp"
#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/dphy/counts.hpp"

namespace advsim {

using namespace adv7480;

namespace {

// Table 2's unit interval, 12.5 to 1 ns. The slack covers line times rounded to picoseconds.
constexpr std::int64_t lowest_byte_rate = 10'000'000 - 100;
constexpr std::int64_t highest_byte_rate = 125'000'000 + 1000;

bool has_legal_rate(const TxaLink& link) {
  return link.byte_rate() >= lowest_byte_rate && link.byte_rate() <= highest_byte_rate;
}

int cycles_in_line(const TxaLink& link) {
  return static_cast<int>(link.bits_per_line() / (8 * link.lanes));
}

int cycles_needed(const TxaLink& link) {
  const DphySettings counts = automatic_counts(link.byte_rate());
  const int payload = link.type().line_bytes(link.frame.width);
  const auto pitch = [&](std::size_t bytes) {
    return burst_pitch(counts, static_cast<int>(bytes), link.lanes);
  };
  return pitch(csi2::header_size + payload + csi2::footer_size) +
         (link.line_sync ? 2 * pitch(csi2::header_size) : 0);
}

bool works(const TxaLink& link) {
  return has_legal_rate(link) && cycles_needed(link) <= cycles_in_line(link);
}

std::string lanes_to_use(TxaLink link, const char* otherwise) {
  std::vector<int> counts;
  for (const int lanes : {1, 2, 4}) {
    link.lanes = lanes;
    if (works(link)) counts.push_back(lanes);
  }
  if (counts.empty()) return fmt::format("no lane count suits this video: {}", otherwise);
  return fmt::format("use {} lane{}: set NUM_LANES in TXA 0x00", fmt::join(counts, " or "),
                     counts.back() == 1 ? "" : "s");
}

Finding refusal(const TxaLink& link, Time now) {
  const double byte_rate = static_cast<double>(link.byte_rate());
  const std::string video = fmt::format(
      "{} at a pixel clock of {:.3f} MHz on {} lane{}", link.type().name,
      link.frame.total / to_seconds(link.line_time) / 1e6, link.lanes, link.lanes == 1 ? "" : "s");
  Finding finding =
      has_legal_rate(link)
          ? rules::txa_blanking(now,
                                fmt::format("{} needs {} byte clocks for a line that has {}", video,
                                            cycles_needed(link), cycles_in_line(link)),
                                lanes_to_use(link, "give it more horizontal blanking"))
          : rules::txa_rate(now,
                            fmt::format("{} is {:.1f} Mb/s a lane, a UI of {:.2f} ns; the limits "
                                        "are 1 and 12.5 ns",
                                        video, byte_rate * 8e-6, 1e9 / 8 / byte_rate),
                            lanes_to_use(link, "change its pixel clock or the output format"));
  // Firmware often leaves CP_VID_STD unrelated to the input that it has chosen the lanes for.
  if (!link.frame.standing_in) return finding;
  return rules::txa_free_run(now, "free-run is not sent: " + finding.message,
                             "make CP_VID_STD match the input, or " + finding.remedy);
}

}  // namespace

const csi2::PictureType& TxaLink::type() const {
  // In the order of CpFormat.
  static constexpr std::array types{
      csi2::find_picture_type(csi2::rgb888), csi2::find_picture_type(csi2::rgb666),
      csi2::find_picture_type(csi2::rgb565), csi2::find_picture_type(csi2::yuv422_8bit),
      csi2::find_picture_type(csi2::yuv422_10bit)};
  return *types[static_cast<std::size_t>(frame.format)];
}

std::int64_t TxaLink::byte_rate() const {
  return static_cast<std::int64_t>(Int128{bits_per_line()} * seconds(1) / (line_time * 8 * lanes));
}

bool TxaLink::suits(const CpLine& line) const {
  return line.frame.format == frame.format && line.frame.width == frame.width &&
         line.frame.total == frame.total &&
         std::abs(line.end - line.start - line_time) <= line_time / 200;
}

std::optional<TxaLink> choose_link(const CpLine& line, const Registers& registers, Time now,
                                   Outbox<Finding>& findings) {
  TxaLink link{line.frame, line.end - line.start, registers[txa::NUM_LANES]};
  if (link.lanes != 1 && link.lanes != 2 && link.lanes != 4) {
    findings.push(rules::txa_lanes(now, fmt::format("NUM_LANES is {}, not 1, 2 or 4", link.lanes),
                                   lanes_to_use(link, "change the mode too")));
    return std::nullopt;
  }
  if (!works(link)) {
    findings.push(refusal(link, now));
    return std::nullopt;
  }

  link.line_sync = registers[txa::LINE_SYNC_EN] != 0;
  if (!works(link)) {
    findings.push(rules::txa_line_sync(
        now,
        fmt::format("with Line Start and Line End a line needs {} byte clocks, and it has {}",
                    cycles_needed(link), cycles_in_line(link)),
        "clear LINE_SYNC_EN, or use a mode with more horizontal blanking"));
    link.line_sync = false;
  }
  return link;
}

}  // namespace advsim
