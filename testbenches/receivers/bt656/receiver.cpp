#include "advsim/testbenches/receivers/bt656/receiver.hpp"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "advsim/models/protocols/bt656/ancillary.hpp"
#include "advsim/models/protocols/bt656/pin_levels.hpp"
#include "advsim/testbenches/receivers/bt656/findings.hpp"

namespace advsim {

namespace {

const std::uint8_t* find(const std::uint8_t* bytes, std::size_t size, std::uint8_t value) {
  return size == 0 ? nullptr : static_cast<const std::uint8_t*>(std::memchr(bytes, value, size));
}

}  // namespace

void Bt656Receiver::put(const Bt656Line& line) {
  if (!line.data_driven || !line.llc_driven) {
    lose_sync(line.clock.start);
    return;
  }
  const std::uint8_t* const bytes = line.bytes.data();
  const std::size_t size = line.bytes.size();
  for (std::size_t i = 0; i < size; ++i) {
    i += deframer_.take_payload(bytes + i, size - i);
    check_length();
    if (i == size) break;
    const auto half_cycle = static_cast<std::int64_t>(2 * i) + (line.llc_half_rate ? 1 : 0);
    take_byte(bytes[i], line.clock.at(half_cycle, 2));
  }
}

void Bt656Receiver::put(const Stamped<Bt656Bus>& change) {
  const bool driven = change.value.data_driven && change.value.llc_driven;
  if (std::exchange(driven_, driven) && !driven) {
    sampler_ = {};
    lose_sync(change.time);
  }
  if (!driven) return;

  const Bt656Sampler::Samples samples =
      sampler_.put(change.time, change.value, !deframer_.in_packet());
  const std::optional<TimingCode>& last = deframer_.last_code();
  if (samples.ends_pairs && last && !last->eav && deframer_.payload().size() % 2 == 1) {
    deframer_.drop_last_byte();
  }
  for (int i = 0; i < samples.count; ++i) take_byte(samples.bytes[i], samples.stamp);
}

void Bt656Receiver::put(PinEdgeRange edges) {
  while (true) {
    if (deframer_.expects_payload()) {
      sampler_.take_plain(edges, sampled_);
      deframer_.take_payload(sampled_.data(), sampled_.size());
      check_length();
    }
    if (edges.first == edges.last) return;
    const PinEdge& edge = *edges.first++;
    put(Stamped<Bt656Bus>{edge.time, bt656_levels::unpack(edge.levels)});
  }
}

void Bt656Receiver::take_byte(std::uint8_t byte, Time stamp) {
  switch (deframer_.take(byte)) {
    case Bt656Deframer::Found::nothing: return check_length();
    case Bt656Deframer::Found::packet: return take_ancillary(deframer_.packet());
    case Bt656Deframer::Found::code: stamp_ = stamp; return take_xy(byte);
  }
}

void Bt656Receiver::check_length() {
  if (deframer_.payload().size() <= FieldWeaver::longest_line) return;
  publish(rules::bt656_sync_lost(
      stamp_, fmt::format("no timing code came in {} bytes", FieldWeaver::longest_line)));
  lose_sync(stamp_);
}

void Bt656Receiver::take_ancillary(const std::vector<std::uint8_t>& packet) {
  const std::uint8_t expected = ancillary::checksum(packet.data(), packet.size());
  if (packet.back() == expected) {
    publish(AncillaryPacket{stamp_, packet});
  } else {
    publish(rules::bt656_anc_checksum(
        stamp_, fmt::format("an ancillary packet ends in {:02X}; its checksum is {:02X}",
                            packet.back(), expected)));
  }
}

void Bt656Receiver::take_xy(std::uint8_t xy) {
  const std::optional<TimingCode> code = code_within_one_bit(xy);
  if (!code) {
    publish(rules::bt656_protection(
        stamp_, fmt::format("timing code {:02X} has more than one wrong bit", xy), {}, "lost"));
    lose_sync(stamp_);
    return;
  }
  if (code->xy() != xy) {
    publish(rules::bt656_protection(
        stamp_, fmt::format("timing code {:02X} was corrected to {:02X}", xy, code->xy()), {},
        "corrected"));
  }
  take_code(*code);
  deframer_.accept(*code);
  publish_woven(stamp_);
}

void Bt656Receiver::take_code(TimingCode code) {
  const std::optional<TimingCode>& before = deframer_.last_code();
  if (!before) return;
  const TimingCode last = *before;
  const std::vector<std::uint8_t>& payload = deframer_.payload();
  for (const std::uint8_t reserved : {std::uint8_t{0x00}, std::uint8_t{0xFF}}) {
    if (const std::uint8_t* at = find(payload.data(), payload.size(), reserved)) {
      publish(rules::bt656_reserved_byte(
          stamp_, fmt::format("byte {} after {} is {:02X}", at - payload.data(),
                              last.eav ? "EAV" : "SAV", reserved)));
    }
  }

  if (!code.follows(last)) {
    publish(rules::bt656_code_order(
        stamp_, fmt::format("timing code {:02X} follows {:02X}", code.xy(), last.xy())));
    weaver_.spoil_field();
  }
  if (code.eav) take_eav(code, last);
}

// A field counts only if the line before it was seen: otherwise its start may have been missed.
void Bt656Receiver::take_eav(TimingCode code, TimingCode last) {
  const std::vector<std::uint8_t>& payload = deframer_.payload();
  if (!last.eav && !last.blanking) weaver_.add_line(stamp_, payload.data(), payload.size());
  if (code.field == last.field && code.blanking == last.blanking) return;
  weaver_.end_field(stamp_, last.field ? Scan::even : Scan::odd_or_progressive);
  if (!code.blanking) weaver_.begin_field(stamp_);
}

void Bt656Receiver::lose_sync(Time time) {
  deframer_.lose_sync();
  weaver_.interrupt(time);
  publish_woven(time);
}

}  // namespace advsim
