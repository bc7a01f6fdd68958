#include "advsim/testbenches/receivers/csi2/receiver_module.hpp"

namespace advsim {

namespace {

LaneState state_of(const InPin<bool>& stop, const InPin<bool>& ulps) {
  if (stop.read()) return LaneState::stop;
  return ulps.read() ? LaneState::ulps : LaneState::other;
}

}  // namespace

Csi2ReceiverModule::Csi2ReceiverModule(const sc_core::sc_module_name& name,
                                       const Csi2ReceiverOptions& options)
    : VideoReceiverModule(name),
      in(checked_lanes(options.lanes)),
      block_(options),
      pins_("pin_recorder", in.pins.bits(), in.pins.CLK.P, [this] { wake_at(now() + pin_batch); }) {
  in.tlm.register_b_transport(this, &Csi2ReceiverModule::b_transport);
  for (InPin<bool>* pin : in.word.bits()) watch(*pin);
}

void Csi2ReceiverModule::b_transport(tlm::tlm_generic_payload& payload,
                                     sc_core::sc_time& /*delay*/) {
  const auto* extension = payload.get_extension<DphyExtension>();
  if (extension == nullptr || payload.is_read()) {
    payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
    return;
  }
  event_.start = extension->start;
  event_.end = extension->end;
  event_.lane = extension->lane;
  event_.state = extension->state;
  event_.lanes = extension->lanes;
  event_.map = extension->map;
  event_.sync_error = extension->sync_error;
  const std::uint8_t* const bytes = payload.get_data_ptr();
  event_.bytes.assign(bytes, bytes + (payload.is_write() ? payload.get_data_length() : 0));
  block_.put(event_);
  wake_at(block_.next_event());
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

Time Csi2ReceiverModule::step(Time now) {
  if (in.pins.CLK.P.bound()) {
    for (const PinEdge& edge : pins_.take()) block_.put(edge);
  } else if (in.word.RxByteClkHS.bound()) {
    block_.put(Stamped<Ppi>{now, read_word()});
  }
  return publish(block_, now);
}

Ppi Csi2ReceiverModule::read_word() const {
  Ppi ppi;
  ppi.byte_clock = in.word.RxByteClkHS.read();
  ppi.clock = in.word.RxClkActiveHS.read() ? LaneState::high_speed
                                           : state_of(in.word.CLK_Stopstate, in.word.CLK_Ulps);
  ppi.clock_swap = static_cast<int>(in.word.CLK_Swap.read());
  PpiLane* lane = ppi.data.data();
  for (const auto& ports : in.word.D) {
    *lane++ = {static_cast<std::uint8_t>(ports.RxDataHS.read()), ports.RxValidHS.read(),
               ports.RxActiveHS.read(), ports.RxSyncHS.read(),
               state_of(ports.Stopstate, ports.RxUlpsEsc)};
  }
  return ppi;
}

}  // namespace advsim
