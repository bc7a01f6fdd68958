#include "tests/testbenches/board/faults/rig.hpp"

#include <fmt/core.h>

#include <iterator>
#include <sstream>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"
#include "advsim/testbenches/board/options/request.hpp"

namespace advsim::test {

namespace {

template <class Act>
auto with_chip(Board& board, Act act) {
  if (auto* analog = dynamic_cast<Adv728xBoard*>(&board)) return act(analog->chip());
  return act(dynamic_cast<Adv7480Board&>(board).chip());
}

Csi2ReceiverOptions all_lanes_of(Board& board) {
  Csi2ReceiverOptions options;
  options.lanes = dynamic_cast<Adv7480Board*>(&board) != nullptr ? 4 : 1;
  return options;
}

// The tap joins a link that is already running, so it is shown the clock lane's start by hand.
void show_clock_start(Csi2Receiver& receiver, Level level) {
  Time time = 0;
  if (level == Level::word) {
    for (const LaneState state : {LaneState::stop, LaneState::other, LaneState::high_speed}) {
      receiver.put(Stamped<Ppi>{++time, {false, state}});
    }
    return;
  }
  for (const PinPair pair : {PinPair{true, true}, {false, true}, {}, {false, true, true}}) {
    receiver.put(Stamped<DphyPins>{++time, {pair}});
  }
}

}  // namespace

BoardSetup setup_from(const std::string& words) {
  std::istringstream stream(words + " --out unused");
  const std::vector<std::string> all{std::istream_iterator<std::string>(stream), {}};
  return read_request(FrontEnd::run, read_arguments(FrontEnd::run, all)).board;
}

std::unique_ptr<Board> flowing(const std::string& words) {
  std::unique_ptr<Board> board = make_board(setup_from(words));
  board->run_to_lock();
  const Frame frame = board->next_frame().value();
  board->run_for((frame.time - frame.start) / 4);
  board->frames.take_all();
  board->findings = {};
  return board;
}

void inject_now(Board& board, const std::string& kind, const std::string& settings) {
  const Fault fault = parse_fault(fmt::format("{}@{}ns{}", kind, board.now() / 1000, settings));
  with_chip(board, [&](auto& chip) { chip.inject(fault); });
}

std::string Reception::summary() const {
  std::string text;
  for (const Finding& finding : findings.all()) {
    text += fmt::format("{} {} x{} {}\n", finding.id, finding.time, finding.count, finding.message);
  }
  for (const Frame& frame : frames) {
    const std::string data(frame.data.begin(), frame.data.end());
    text += fmt::format("frame {} {:x}\n", frame.time, std::hash<std::string>()(data));
  }
  return text;
}

Tap::Tap(Board& board, bool csi2, Level level)
    : board_(board),
      dphy_(with_chip(board, [](auto& chip) { return &chip.dphy(); })),
      pixel_port_(with_chip(board, [](auto& chip) { return &chip.pixel_port(); })),
      csi2_(all_lanes_of(board)) {
  csi2 ? dphy_->watch(level) : pixel_port_->watch(level);
  if (csi2) show_clock_start(csi2_, level);
}

void Tap::run_for(Time duration) {
  const auto to_csi2 = [this](const auto& change) { csi2_.put(change); };
  const auto to_bt656 = [this](const auto& change) { bt656_.put(change); };
  for (const Time end = board_.now() + duration; board_.now() < end;) {
    board_.run_for(microseconds(20));
    dphy_->words.drain(to_csi2);
    dphy_->pins.drain(to_csi2);
    pixel_port_->words.drain(to_bt656);
    pixel_port_->pins.drain(to_bt656);
  }
  for (VideoReceiver* receiver : std::array<VideoReceiver*, 2>{&csi2_, &bt656_}) {
    receiver->advance_to(board_.now());
    receiver->frames.drain([this](Frame&& frame) { tapped.frames.push_back(std::move(frame)); });
    receiver->findings.drain([this](const Finding& finding) { tapped.findings.add(finding); });
  }
}

}  // namespace advsim::test
