#include "testbenches/kit/harness_module.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <list>
#include <optional>
#include <stdexcept>
#include <utility>

#include "models/chips/taps_module.hpp"
#include "stimuli/picture/png.hpp"
#include "testbenches/board/adv728x_board_module.hpp"
#include "testbenches/board/adv7480_board_module.hpp"
#include "testbenches/coverage/collector_module.hpp"
#include "testbenches/kit/request.hpp"
#include "testbenches/trackers/tracker_module.hpp"
#include "testbenches/video/rgb.hpp"

namespace advsim {

namespace {

void require_written(const std::ofstream& file, const std::string& path) {
  if (!file) throw std::runtime_error(path + ": cannot write: " + std::strerror(errno));
}

}  // namespace

struct Harness::Parts {
  Parts(Harness& harness, sc_core::sc_module& chip_module, const ChipTaps& chip_taps)
      : chip(chip_module),
        taps(chip_taps),
        coverage("coverage", taps.control),
        tracker("tracker", taps,
                [this](const std::string& name) -> std::ostream& { return open_log(name); }),
        frames("receiver_frames",
               [this, &harness](const Frame& frame) {
                 last = frame;
                 ++count;
                 frame_event.notify(sc_core::SC_ZERO_TIME);
                 harness.frames.put(frame);
               }),
        audio("receiver_audio", [&harness](const AudioBlock& block) { harness.audio.put(block); }) {
  }

  template <class Board, class Setup, class Chip>
  Board& build(Harness& harness, Chip& module, const std::string& options, HarnessParts parts) {
    command::RunRequest request =
        read_harness_request(part_name(taps.control), options, parts.host);
    Setup& setup = std::get<Setup>(request.board);
    for (const Fault& fault : setup.faults) module.inject(fault);
    auto made = std::make_unique<Board>("board", module, std::move(setup), request.levels,
                                        BoardParts{parts.host, parts.receiver});
    Board& result = *made;
    board = std::move(made);
    if (parts.receiver) board->receiver().frames(frames);
    set_rule_policy(harness, request.policy);
    set_rule_policy(chip, request.policy);
    return result;
  }

  std::ostream& open_log(const std::string& name) {
    std::ofstream& file = logs.emplace_back(log_prefix + name);
    require_written(file, log_prefix + name);
    file << std::unitbuf;  // A bench that ends in SC_FATAL runs no destructor.
    return file;
  }

  sc_core::sc_module& chip;
  ChipTaps taps;
  std::string log_prefix;
  std::list<std::ofstream> logs;
  CoverageModule coverage;
  TrackerModule tracker;
  std::unique_ptr<BoardModule> board;
  In<Frame> frames;
  In<AudioBlock> audio;
  Frame last;
  int count = 0;
  sc_core::sc_event frame_event;
};

Harness::Harness(const sc_core::sc_module_name& name, Adv728xModule& chip,
                 const std::string& options, HarnessParts parts)
    : sc_module(name), parts_(std::make_unique<Parts>(*this, chip, chip.taps())) {
  parts_->build<Adv728xBoardModule, Adv728xSetup>(*this, chip, options, parts);
}

Harness::Harness(const sc_core::sc_module_name& name, Adv7480Module& chip,
                 const std::string& options, HarnessParts parts)
    : sc_module(name), parts_(std::make_unique<Parts>(*this, chip, chip.taps())) {
  parts_->build<Adv7480BoardModule, Adv7480Setup>(*this, chip, options, parts)
      .audio_receiver.blocks(parts_->audio);
}

Harness::~Harness() = default;

void Harness::track(const std::string& prefix) {
  parts_->log_prefix = prefix;
  parts_->tracker.start();
}

void Harness::trace(sc_core::sc_trace_file* file) const { parts_->board->trace_pins(file); }

const sc_core::sc_event& Harness::frame_event() const { return parts_->frame_event; }
int Harness::frame_count() const { return parts_->count; }
const Frame& Harness::last_frame() const { return parts_->last; }

void Harness::write_png(const std::string& path) const {
  const Frame& frame = parts_->last;
  if (frame.data.empty())
    throw std::runtime_error(path + ": there has been no frame; the chip's diagnose() says why");
  advsim::write_png(path, frame.width, frame.height, to_rgb24(frame));
}

void Harness::write_coverage(const std::string& path, const sc_core::sc_object* checkers) const {
  std::vector<const sc_core::sc_object*> roots{this, &parts_->chip};
  if (checkers != nullptr) roots.push_back(checkers);
  FindingLog findings;
  MarginLog margins;
  for (const sc_core::sc_object* root : roots) {
    // One that lies below `checkers` is counted there.
    const sc_core::sc_object* above = root->get_parent_object();
    while (above != nullptr && above != checkers) above = above->get_parent_object();
    if (above != nullptr) continue;
    const FindingLog found = collect_findings(*root);
    const MarginLog measured = collect_margins(*root);
    for (const Finding& finding : found.all()) findings.add(finding);
    for (const Margin& margin : measured.all()) margins.add(margin);
  }
  std::ofstream file(path);
  file << to_json(parts_->coverage.collector.result(parts_->taps.control, findings, margins));
  file.close();
  require_written(file, path);
}

}  // namespace advsim
