#include "tests/models/adv728x/rig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace advsim::test {

namespace {

void run_or_throw(const std::vector<std::string>& command) {
  const CommandResult result = run_command(command);
  if (result.status != 0) throw std::runtime_error(command[0] + " failed: " + result.output);
}

}  // namespace

Adv728xBoard pattern_board(const std::string& pattern, const EncoderSettings& settings, Part part) {
  return Adv728xBoard(
      board_for(part, AnalogSource("pattern:" + pattern, {{}, false, settings}), settings));
}

Adv728xBoard file_board(const std::string& path, int rate, Part part, const SourceLevels& levels) {
  Adv728xSetup setup;
  setup.part = part;
  setup.plug(AnalogSource(path, {Clock(rate), false, {}}), 1);
  setup.scripts = plan_scripts(part, {"cvbs"}, false, levels);
  return Adv728xBoard(std::move(setup));
}

Frame locked_frame(Adv728xBoard& board) {
  std::optional<Frame> frame = conformance::Lab::first_frame(board);
  if (!frame)
    throw std::runtime_error("no frame after lock; findings: " + complaints(board.findings));
  return *frame;
}

std::string hacktv_signal(const TempDir& folder, const std::string& graph, const std::string& mode,
                          int rate, const std::vector<std::string>& options) {
  const std::string video = folder.path("video.mkv");
  std::string signal = folder.path("signal.s16");
  run_or_throw({"ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", graph, "-frames:v", "1",
                folder.path("still.png")});
  run_or_throw({"ffmpeg", "-v", "error", "-y", "-loop", "1", "-i", folder.path("still.png"), "-t",
                "0.5", "-c:v", "png", video});
  std::vector<std::string> command{
      "hacktv", "-m", mode, "-s", std::to_string(rate), "-t", "int16", "-o", "file:" + signal};
  command.insert(command.end(), options.begin(), options.end());
  command.push_back(video);
  run_or_throw(command);
  return signal;
}

std::string bars_graph(int level) {
  return fmt::format(
      "nullsrc=s=720x576,format=gbrp,geq=r='{0}*(1-mod(floor(X/"
      "180),2))':g='{0}*lt(X,360)':b='{0}*(1-mod(floor(X/90),2))'",
      level);
}

double worst_bar_error(const Frame& frame, double level, int half_width) {
  using conformance::Plane;
  using conformance::sample;
  double worst = 0;
  for (int bar = 0; bar < 8; ++bar) {
    const YCbCr wanted =
        YCbCr::from_rgb(level * (1 - bar / 2 % 2), bar < 4 ? level : 0, level * (1 - bar % 2));
    for (int row = 60; row < 460; row += 3) {
      for (int x = 90 * bar + 50 - half_width; x < 90 * bar + 50 + half_width; ++x) {
        worst = std::max<double>(
            {worst, std::abs(static_cast<float>(sample(frame, Plane::y, x, row)) - wanted.y),
             std::abs(static_cast<float>(sample(frame, Plane::cb, x, row)) - wanted.cb),
             std::abs(static_cast<float>(sample(frame, Plane::cr, x, row)) - wanted.cr)});
      }
    }
  }
  return worst;
}

std::vector<std::uint8_t> read_user(Adv728xBoard& board, std::uint8_t first, std::size_t count) {
  return board.transfer({I2cMessage::write(0x20, {first}), I2cMessage::read(0x20, count)}).read;
}

std::string complaints(const FindingLog& findings) {
  std::string ids;
  for (const Finding& finding : findings.all()) {
    if (finding.severity != Severity::note) ids += finding.id + " ";
  }
  return ids;
}

}  // namespace advsim::test
