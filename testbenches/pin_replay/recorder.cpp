#include "testbenches/pin_replay/recorder.hpp"

#include <utility>

#include "models/base/input_error.hpp"
#include "models/bt656/pin_levels.hpp"
#include "models/dphy/pin_levels.hpp"
#include "testbenches/board/adv728x_board.hpp"
#include "testbenches/options/run_request.hpp"

namespace advsim {

PortRecorder::PortRecorder(const std::vector<std::string>& words) {
  std::optional<command::RunRequest> request = command::read_run_request(words);
  auto* setup = request ? std::get_if<Adv728xSetup>(&request->board) : nullptr;
  if (setup == nullptr || !request->time) {
    throw InputError("give the options of advsim run for an ADV728x, with --time");
  }
  csi2_ = part_info(setup->part).has_csi2;
  board_ = std::make_unique<Adv728xBoard>(std::move(*setup));

  const std::unique_ptr<Board> rehearsal = board_->clone();
  rehearsal->run_scripts();
  end_ = rehearsal->now() + *request->time;

  if (csi2_) {
    board_->chip().dphy().watch(Level::pins);
  } else {
    board_->chip().pixel_port().watch(Level::pins);
  }
}

PortRecorder::~PortRecorder() = default;

std::vector<std::string> PortRecorder::pin_names() const {
  if (csi2_) return {"CLKP", "CLKN", "CLK_HS", "D0P", "D0N", "D0_HS"};
  return {"P0", "P1", "P2", "P3", "P4", "P5", "P6", "P7", "LLC", "P_OE", "LLC_OE"};
}

std::vector<PinEdge> PortRecorder::record_until(Time time) {
  while (board_->next_event() < time) {
    board_->run_until(board_->next_event());
    collect();
  }
  board_->frames.take_all();
  board_->discard_records();

  const PinLevels pins = (1U << pin_names().size()) - 1;
  std::vector<PinEdge> changes;
  changes.reserve(edges_.size());
  while (edges_.next_due() < time) {
    const PinEdge edge = edges_.pop();
    const PinLevels levels = edge.levels & pins;
    if (edges_.next_due() == edge.time || levels == levels_) continue;
    changes.push_back({edge.time, levels});
    levels_ = levels;
  }
  return changes;
}

void PortRecorder::collect() {
  DphyTransmitter& dphy = board_->chip().dphy();
  Bt656Port& port = board_->chip().pixel_port();
  dphy.pins.drain([this](const auto& due) { edges_.push(due.time, dphy_levels::pack(due.value)); });
  port.pins.drain(
      [this](const auto& due) { edges_.push(due.time, bt656_levels::pack(due.value)); });

  PinEdges& planned = csi2_ ? dphy.planned_pins() : port.planned_pins();
  edges_.append(planned.size(), [&](auto add) {
    for (const PinEdge& edge : planned) add(edge.time, edge.levels, true);
  });
  planned.clear();
}

}  // namespace advsim
