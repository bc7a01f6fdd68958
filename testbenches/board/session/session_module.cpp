#include "advsim/testbenches/board/session/session_module.hpp"

#include <utility>

#include "advsim/models/core/margins_module.hpp"

namespace advsim {

SessionModule::SessionModule(const sc_core::sc_module_name& name, Session& session,
                             BoardModule& board, BoardParts parts)
    : BlockModule(name),
      session_(session),
      board_(board),
      hook_(std::make_shared<FindingHook>([this](Finding& finding, const RulePolicy& own) {
        const bool fatal = session_.add(finding, own).fatal;
        if (fatal && on_fatal) on_fatal();
        return fatal;
      })) {
  set_finding_hook(hook_);
  advsim::set_finding_hook(board, hook_);
  advsim::set_finding_hook(board.chip_module(), hook_);
  watch(cec_);
  watch(cbus_);
  if (parts.host) board.host.records(records_);
  if (parts.receiver) {
    board.receiver().frames(frames_);
    board.receiver().ancillary(ancillary_);
    board.listen(audio_);
  }

  Recording* const recording = session.recording();
  if (recording == nullptr) return;
  const ChipTaps taps = board.taps();
  taps.control->bind(control_);
  taps.i2c->bind(i2c_);
  if (taps.analog != nullptr) taps.analog->bind(analog_);
  if (recording->tracks()) tap_ports();
}

void SessionModule::tap_ports() {
  if (std::exchange(taps_ports_, true)) return;
  const ChipTaps taps = board_.taps();
  const auto take = [](auto* from, auto& to) {
    if (from != nullptr) from->bind(to);
  };
  take(taps.ddc, ddc_);
  take(taps.spi, spi_);
  take(taps.csi2, csi2_);
  take(taps.bt656, bt656_);
  take(taps.i2s, i2s_);
  take(taps.hdmi, hdmi_);
  if (taps.CEC != nullptr) cec_.bind(*taps.CEC);
  if (taps.CBUS != nullptr) cbus_.bind(*taps.CBUS);
}

// It looks a picosecond late, since the order of processes within an instant is open.
Time SessionModule::step(Time time) {
  if (time == 0) announce(session_.opening_findings());
  session_.look(time - 1, board_.view());
  if (taps_ports_) {
    session_.record().sense_cec(time, cec_.read());
    session_.record().sense_cbus(time, cbus_.read());
  }
  return has_timer ? session_.next_look() + 1 : never;
}

void SessionModule::explain(bool wants_picture) {
  announce(session_.closing_findings(now(), board_, wants_picture));
}

void SessionModule::finish() {
  MarginLog margins = collect_margins(board_);
  if (board_.chip_module().get_parent_object() != &board_) {
    const MarginLog of_chip = collect_margins(board_.chip_module());
    for (const Margin& margin : of_chip.all()) margins.add(margin);
  }
  session_.finish(now(), board_, margins);
}

}  // namespace advsim
