#include "advsim/stimuli/hdmi/ddc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/stimuli/hdmi/findings.hpp"

namespace advsim::hdmi_tx {

namespace {

constexpr std::uint8_t edid_address = 0x50;
constexpr std::uint8_t segment_pointer_address = 0x30;
constexpr std::size_t segment_size = 256;

}  // namespace

void Ddc::connect(Time now) { begin_at_ = now; }

void Ddc::disconnect() {
  begin_at_ = never;
  awaiting_ = false;
  attempt_over_ = false;
  blocks_.clear();
  edid_.clear();
}

Time Ddc::next_event() const {
  if (channel.busy()) return channel.next_event();
  return std::min(begin_at_, hdcp ? hdcp->next_transfer() : never);
}

void Ddc::step(Time now, const I2cTargets& targets) {
  channel.master.advance_to(now, targets);
  if (channel.busy()) return;
  if (std::exchange(awaiting_, false)) end_transfer(now);
  if (hdcp && std::exchange(awaiting_hdcp_, false)) hdcp->end_transfer(now, channel.result());
  if (const auto transfer = hdcp ? hdcp->begin_transfer(now) : std::nullopt) {
    channel.begin(now, *transfer);
    awaiting_hdcp_ = true;
  } else if (begin_at_ <= now) {
    begin_transfer(now);
  }
}

void Ddc::begin_transfer(Time now) {
  if (blocks_.empty()) attempt_start_ = now;
  I2cTransfer transfer;
  // A sink with one segment need not acknowledge the pointer, which every STOP resets to 0.
  if (const auto segment = static_cast<std::uint8_t>(blocks_.size() / segment_size); segment != 0) {
    transfer.push_back(I2cMessage::write(segment_pointer_address, {segment}));
  }
  transfer.push_back(I2cMessage::write(edid_address, {static_cast<std::uint8_t>(blocks_.size())}));
  transfer.push_back(I2cMessage::read(edid_address, edid_layout::block_size));
  channel.begin(now, transfer);
  begin_at_ = never;
  awaiting_ = true;
}

void Ddc::end_transfer(Time now) {
  const I2cResult& result = channel.result();
  if (!result.ack() && blocks_.empty()) {
    return give_up(now, rules::source_no_edid(
                            now,
                            "hot plug is high but no EDID answers at DDC address 0x50; the source "
                            "sends all the same, and asks again every 100 ms",
                            "load and enable the EDID before raising hot plug"));
  }
  std::string fault =
      fmt::format("the read of block {} was refused", blocks_.size() / edid_layout::block_size);
  if (result.ack()) {
    blocks_.insert(blocks_.end(), result.read.begin(), result.read.end());
    fault = edid_layout::fault(blocks_);
  }
  if (!fault.empty()) {
    give_up(now, rules::source_bad_edid(
                     now, "the source cannot use the EDID: " + fault,
                     "check the EDID with edid-decode, and that all of it is loaded"));
  } else if (blocks_.size() < edid_layout::declared_size(blocks_)) {
    begin_at_ = now;
  } else {
    edid_ = std::exchange(blocks_, {});
    attempt_over_ = true;
  }
}

void Ddc::give_up(Time now, Finding finding) {
  findings.push(std::move(finding));
  blocks_.clear();
  attempt_over_ = true;
  begin_at_ = std::max(now, attempt_start_ + retry_period);
}

}  // namespace advsim::hdmi_tx
