#pragma once

#include <optional>

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/csi2/packet.hpp"

namespace advsim {

/// How a video mode goes over the lanes.
struct TxaLink {
  CpFrame frame;
  Time line_time = 0;
  int lanes = 0;
  bool line_sync = false;

  const csi2::PictureType& type() const;
  /// Blanking included.
  std::int64_t bits_per_line() const { return std::int64_t{frame.total} * type().bits_per_pixel(); }
  /// Of each lane, in Hz.
  std::int64_t byte_rate() const;

  /// Whether `line` has this link's format and, to within 0.5 %, its rate.
  bool suits(const CpLine& line) const;
};

/// The link for the field that `line` opens, or none and a finding.
std::optional<TxaLink> choose_link(const CpLine& line, const adv7480::Registers& registers,
                                   Time now, Outbox<Finding>& findings);

}  // namespace advsim
