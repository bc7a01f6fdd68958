#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/adv728x/registers/vdp_line.hpp"
#include "advsim/models/adv728x/sdp/decoded_line.hpp"
#include "advsim/models/adv728x/vdp/services.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// The VBI data processor: slices captions, WSS, CGMS and teletext from each line's waveform.
class Vdp {
 public:
  /// Every line, at once, with the ancillary packet of the line before it.
  Outbox<VideoLine> lines;

  /// One for each line set to captions, WSS or CGMS. Teletext has one for the first line of each
  /// field that carries it, and is never reported absent.
  Outbox<Stamped<VdpLine>> sliced;

  Outbox<Finding> findings;

  void put(const Stamped<CoreSettings>& change) { settings_.set(change); }
  /// Forgets settings that no line can still need. Without lines they would pile up.
  void advance_to(Time now) { settings_.at(now); }
  void put(Time now, const DecodedLine& line);
  void put(Time now, DecodedLine&& line);

 private:
  /// What a reset or a stopped clock clears.
  struct State {
    Time line_end = never;
    vbi::LinePlace place;
    bool teletext_in_field = false;
    std::vector<std::uint8_t> packet;  ///< For the next line.
    std::bitset<16> codes_reported;
  };

  /// Returns the packet that `line` carries.
  std::vector<std::uint8_t> process(Time now, const DecodedLine& line);
  void announce(Time now, vbi::Service service, const std::optional<vbi::Payload>& payload);
  void report_unsupported(Time now, vbi::Service service);

  Timeline<CoreSettings> settings_;
  State state_;
};

}  // namespace advsim
