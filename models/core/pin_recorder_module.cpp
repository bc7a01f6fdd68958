#include "advsim/models/core/pin_recorder_module.hpp"

#include <algorithm>

namespace advsim {

namespace {

RecordedWire<bool>* recorded_wire_of(InPin<bool>& pin) {
  return dynamic_cast<RecordedWire<bool>*>(pin.get_interface());
}

}  // namespace

PinRecorder::PinRecorder(const sc_core::sc_module_name& name, std::vector<InPin<bool>*> pins,
                         const InPin<bool>& clock, std::function<void()> on_first_edge)
    : sc_module(name),
      pins_(std::move(pins)),
      clock_(clock),
      on_first_edge_(std::move(on_first_edge)) {}

void PinRecorder::end_of_elaboration() {
  if (!clock_.bound()) return;
  ticks_per_ps_ = std::max<Time>(1, static_cast<Time>(sc_core::sc_time(1, sc_core::SC_PS).value()));
  SC_HAS_PROCESS(PinRecorder);
  SC_METHOD(look);
  reported_ = wires_can_report();
  for (InPin<bool>* pin : pins_) {
    if (!pin->bound()) continue;
    if (reported_) {
      recorded_wire_of(*pin)->claimed_ = true;
    } else {
      sensitive << (*pin)->value_changed_event();
    }
  }
}

// A wire has room for one recorder.
bool PinRecorder::wires_can_report() const {
  return std::all_of(pins_.begin(), pins_.end(), [](InPin<bool>* pin) {
    const RecordedWire<bool>* wire = recorded_wire_of(*pin);
    return !pin->bound() || (wire != nullptr && !wire->claimed_);
  });
}

// If the wires report, this runs only at the start.
void PinRecorder::look() {
  PinLevels levels = 0;
  PinLevels bit = 1;
  for (InPin<bool>* pin : pins_) {
    levels |= (pin->read() ? bit : 0) | (pin->bound() ? 0 : pulled_up_ & bit);
    if (reported_ && pin->bound()) {
      RecordedWire<bool>& wire = *recorded_wire_of(*pin);
      wire.recorder_ = this;
      wire.bit_ |= bit;
    }
    bit <<= 1;
  }
  note(levels ^ levels_);
  delta_ = no_delta;
}

void PinRecorder::make_room() {
  if (log_.size() < count_) log_.resize(2 * count_);
  if (std::exchange(room_, log_.size()) == 0) on_first_edge_();
}

PinEdgeRange PinRecorder::take() {
  for (std::size_t i = 0; ticks_per_ps_ != 1 && i < count_; ++i) log_[i].time /= ticks_per_ps_;
  room_ = 0;
  delta_ = no_delta;
  return {log_.data(), log_.data() + std::exchange(count_, 0)};
}

void RecordedWire<bool>::update() {
  const bool before = m_cur_val;
#if SC_VERSION_MAJOR == 2 && SC_VERSION_MINOR == 3 && SC_VERSION_PATCH == 4
  // All that the library would do for a signal whose events nobody has asked for, less its calls.
  if (m_change_event_p == nullptr && m_posedge_event_p == nullptr && m_negedge_event_p == nullptr &&
      m_reset_p == nullptr && !policy_type::needs_update()) {
    if (m_new_val == before) return;
    m_cur_val = m_new_val;
    m_change_stamp = simcontext()->change_stamp();
    if (recorder_ != nullptr) recorder_->note(bit_);
    return;
  }
#endif
  sc_signal::update();
  if (m_cur_val != before && recorder_ != nullptr) recorder_->note(bit_);
}

}  // namespace advsim
