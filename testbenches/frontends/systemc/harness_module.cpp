#include "advsim/testbenches/frontends/systemc/harness_module.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <list>
#include <optional>
#include <stdexcept>
#include <utility>

#include "advsim/models/adv728x/view.hpp"
#include "advsim/models/adv7480/view.hpp"
#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/board/adv728x_board_module.hpp"
#include "advsim/testbenches/board/adv7480_board_module.hpp"
#include "advsim/testbenches/board/options/words.hpp"
#include "advsim/testbenches/board/session/session_module.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"

namespace advsim {

namespace {

void require_written(const std::ofstream& file, const std::string& path) {
  if (!file) throw std::runtime_error(path + ": cannot write: " + std::strerror(errno));
}

template <class Board, class Chip, class Setup>
std::unique_ptr<BoardModule> make_around(Chip& chip, Setup setup, const Request& request) {
  for (const Fault& fault : setup.faults) chip.inject(fault);
  return std::make_unique<Board>("board", chip, std::move(setup), request.levels, request.parts);
}

/// The request was read for this very chip, so only one pairing can occur.
template <class Chip>
std::unique_ptr<BoardModule> board_around(Chip& chip, Request& request) {
  using Made = std::unique_ptr<BoardModule>;
  const ByFamily make{[&](Adv728xModule& own, Adv728xSetup& setup) {
                        return make_around<Adv728xBoardModule>(own, std::move(setup), request);
                      },
                      [&](Adv7480Module& own, Adv7480Setup& setup) {
                        return make_around<Adv7480BoardModule>(own, std::move(setup), request);
                      },
                      [](auto& /*own*/, auto& /*setup*/) { return Made(); }};
  return std::visit([&](auto& setup) { return make(chip, setup); }, request.board);
}

Request harness_request(Part part, const std::string& options, HarnessParts parts) {
  const FrontEnd id = FrontEnd::harness;
  return read_request(id, read_arguments(id, command::split_words(options), part),
                      {parts.host, parts.receiver});
}

}  // namespace

struct Harness::Parts {
  template <class Chip>
  Parts(Harness& harness, Chip& chip, Request request)
      : session(request),
        coverage(session.record().coverage),
        board(board_around(chip, request)),
        wiring("session", session, *board, request.parts),
        frames("receiver_frames",
               [this, &harness](const Frame& frame) {
                 last = frame;
                 last.live = session.is_live(frame);
                 ++count;
                 frame_event.notify(sc_core::SC_ZERO_TIME);
                 harness.frames.put(last);
               }),
        audio("receiver_audio", [&harness](const AudioBlock& block) { harness.audio.put(block); }) {
    // SC_FATAL ends the process, so the files cannot wait.
    wiring.on_fatal = [this] { wiring.finish(); };
    if (!request.parts.receiver) return;
    board->receiver().frames(frames);
    board->listen(audio);
  }

  std::ostream& open_log(const std::string& name) {
    std::ofstream& file = logs.emplace_back(*log_prefix + name);
    require_written(file, *log_prefix + name);
    file << std::unitbuf;  // A bench that ends in SC_FATAL runs no destructor.
    return file;
  }

  std::optional<std::string> log_prefix;
  std::list<std::ofstream> logs;
  Session session;
  const CoverageCollector& coverage;
  std::unique_ptr<BoardModule> board;
  SessionModule wiring;
  In<Frame> frames;
  In<AudioBlock> audio;
  Frame last;
  int count = 0;
  sc_core::sc_event frame_event;
};

Harness::Harness(const sc_core::sc_module_name& name, Adv728xModule& chip,
                 const std::string& options, HarnessParts parts)
    : sc_module(name),
      parts_(std::make_unique<Parts>(*this, chip,
                                     harness_request(chip.view().part(), options, parts))) {}

Harness::Harness(const sc_core::sc_module_name& name, Adv7480Module& chip,
                 const std::string& options, HarnessParts parts)
    : sc_module(name),
      parts_(std::make_unique<Parts>(*this, chip,
                                     harness_request(chip.view().part(), options, parts))) {}

Harness::~Harness() {
  try {
    // A bench that never started has no results, and must not replace the last run's.
    if (sc_core::sc_start_of_simulation_invoked()) Harness::end_of_simulation();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", name(), error.what());
  }
}

void Harness::end_of_simulation() {
  parts_->session.results() != nullptr ? void(conclude()) : parts_->wiring.explain(false);
}

FindingLog Harness::conclude() {
  try {
    parts_->wiring.explain();
  } catch (const sc_core::sc_report&) {  // As the host's handler does for an error.
    parts_->wiring.finish();
    throw;
  }
  parts_->wiring.finish();
  return parts_->session.findings();
}

void Harness::track(const std::string& prefix) {
  if (std::exchange(parts_->log_prefix, prefix)) return;
  parts_->session.record().track(
      [this](const std::string& name) -> std::ostream& { return parts_->open_log(name); });
  parts_->wiring.tap_ports();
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
  std::vector<const sc_core::sc_object*> roots{this, &parts_->board->chip_module()};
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
  file << to_json(parts_->coverage.result(parts_->board->view(), findings, margins));
  file.close();
  require_written(file, path);
}

}  // namespace advsim
