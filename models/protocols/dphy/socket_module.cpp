#include "advsim/models/protocols/dphy/socket_module.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/dphy/findings.hpp"

namespace advsim {

namespace {

std::size_t size_of(const DphyEvent& event) { return sizeof event + event.bytes.size(); }

}  // namespace

void DphySocketModule::end_of_elaboration() {
  if (!bound()) return;
  payload_.set_extension(new DphyExtension);  // The payload frees it.
  SC_HAS_PROCESS(DphySocketModule);
  SC_THREAD(send);
  sensitive << queued_;
  set_stack_size(8 << 20);  // As much as a target has under a method.
}

void DphySocketModule::put(DphyEvent event) {
  const Time time = now();
  if (!waiting_.empty() && time - waiting_.front().time > longest_wait) {
    report(rules::csi2_tlm_slow(
        time,
        fmt::format("the TLM target is {} behind the stream; the limit is {}",
                    format_time(time - waiting_.front().time), format_time(longest_wait)),
        "have it take each packet in less time than the next takes on the lanes"));
  }
  if (waiting_bytes_ + size_of(event) > most_bytes) {
    return report(rules::csi2_tlm_dropped(
        time,
        fmt::format("{} MiB wait for the TLM target, so a packet is dropped", most_bytes >> 20),
        "see whether its b_transport ever returns"));
  }
  waiting_bytes_ += size_of(event);
  waiting_.push_back({time, std::move(event)});
  queued_.notify();
}

void DphySocketModule::send() {
  for (;; wait()) {
    for (; !waiting_.empty(); waiting_.pop_front()) {
      transport(waiting_.front().value);
      waiting_bytes_ -= size_of(waiting_.front().value);
    }
  }
}

void DphySocketModule::transport(DphyEvent& event) {
  DphyExtension& extension = *payload_.get_extension<DphyExtension>();
  extension.start = event.start;
  extension.end = event.end;
  extension.lane = event.lane;
  extension.state = event.state;
  extension.lanes = event.lanes;
  extension.map = event.map;
  extension.sync_error = event.sync_error;

  const auto length = static_cast<unsigned>(event.bytes.size());
  payload_.set_command(length == 0 ? tlm::TLM_IGNORE_COMMAND : tlm::TLM_WRITE_COMMAND);
  payload_.set_address(0);  // An interconnect may have changed it.
  payload_.set_data_ptr(event.bytes.data());
  payload_.set_data_length(length);
  payload_.set_streaming_width(length);
  payload_.set_dmi_allowed(false);
  payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
  (*socket_)->b_transport(payload_, delay);

  // A target may refuse a command that it has no use for, so only a packet's response counts.
  if (length != 0 && !payload_.is_response_ok()) {
    const std::string response = payload_.get_response_string();
    report(rules::csi2_tlm_response(now(), "the TLM target answered a packet with " + response,
                                    "have it set TLM_OK_RESPONSE on each packet that it takes",
                                    response));
  }
  if (delay != sc_core::SC_ZERO_TIME) wait(delay);
}

}  // namespace advsim
