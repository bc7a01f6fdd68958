#include "advsim/testbenches/tools/pin_replay/recorder.hpp"

#include "advsim/models/protocols/bt656/pin_levels.hpp"
#include "advsim/models/protocols/dphy/pin_levels.hpp"
#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/request.hpp"

namespace advsim {

PortRecorder::PortRecorder(const std::vector<std::string>& words) {
  const command::Arguments arguments = read_arguments(FrontEnd::run, words);
  const Part part = require_family(arguments.part(), Family::adv728x);
  const Time time = command::parse_time("--time", arguments.text("time"));
  csi2_ = part_info(part).has_csi2;
  board_ = std::make_unique<Adv728xBoard>(command::read_adv728x_board(arguments, part));

  const std::unique_ptr<Board> rehearsal = board_->clone();
  rehearsal->run_scripts();
  end_ = rehearsal->now() + time;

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
