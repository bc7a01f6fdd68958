#include "advsim/testbenches/report/results.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <stdexcept>
#include <utility>

#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"

namespace advsim::command {

Results::Results(const std::string& folder, const std::string& chip, ResultOptions options)
    : options_(std::move(options)),
      folder_(folder),
      video_(folder_.open("video.raw")),
      i2c_log_(folder_.open("i2c.log")),
      audio_(folder_.partial_path("audio.wav")) {
  report_.chip = chip;
}

void Results::set_command(const std::string& name, std::vector<std::string> words) {
  // So that the page does not depend on where it is, and a repeat leaves it alone.
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    if (words[i].rfind("--out=", 0) == 0) words[i] = "--out=repeat";
    if (words[i] == "--out" && i + 1 < words.size()) words[++i] = "repeat";
  }
  words.insert(words.begin(), {"advsim", name});
  seen_.verdict.repeat = html::shell_command(words);
}

void Results::add(const AudioBlock& block) {
  // A SystemC process calls this, and the kernel would bury the message in its own.
  try {
    audio_.write(block);
  } catch (const std::runtime_error& error) {
    folder_.fail(error.what());
  }
}

void Results::add(const Frame& frame, bool live) {
  video_.write(reinterpret_cast<const char*>(frame.data.data()),
               static_cast<std::streamsize>(frame.data.size()));
  report_.frames.push_back({video_bytes_,
                            {frame.time,
                             frame.width,
                             frame.height,
                             frame.pixel_format,
                             frame.interlaced,
                             frame.start,
                             {},
                             live}});
  video_bytes_ += frame.data.size();
  last_ = report_.frames.back().frame;
}

void Results::add(const AncillaryPacket& packet) {
  if (ancillary_ == nullptr) ancillary_ = &folder_.open("ancillary.log");
  *ancillary_ << fmt::format("{:12.6f} ms  {:02x}\n", to_seconds(packet.time) * 1e3,
                             fmt::join(packet.bytes, " "));
}

void Results::log_cec(const std::vector<Stamped<CecFrame>>& received,
                      const std::vector<CecResult>& sent) {
  constexpr std::array outcomes{"sent", "lost arbitration", "not acknowledged", "line stuck"};
  std::multimap<Time, std::string> lines;
  const auto add = [&lines](Time time, const char* what, const CecFrame& frame) {
    lines.emplace(time, fmt::format("{:12.6f} ms  {:02x}  {}\n", to_seconds(time) * 1e3,
                                    fmt::join(frame, ":"), what));
  };
  for (const auto& [time, frame] : received) add(time, "received", frame);
  for (const CecResult& result : sent)
    add(result.time, outcomes.at(static_cast<std::size_t>(result.outcome)), result.frame);
  std::ostream& log = folder_.open("cec.log");
  for (const auto& line : lines) log << line.second;
}

void Results::set_measurements(const MarginLog& margins, const PowerDraw& power,
                               const Coverage& coverage) {
  report_.margins = margins.all();
  report_.power = power;
  folder_.open("coverage.json") << to_json(coverage);
}

void Results::finish(Time now, const FindingLog& findings) {
  html::Image last;
  if (last_) {
    // Read back, which is cheaper than copying every frame in case it is the last.
    folder_.flush();
    const std::uint64_t offset = report_.frames.back().offset;
    last_->data.resize(video_bytes_ - offset);
    std::ifstream video(folder_.partial_path("video.raw"), std::ios::binary);
    video.seekg(static_cast<std::streamoff>(offset))
        .read(reinterpret_cast<char*>(last_->data.data()),
              static_cast<std::streamsize>(last_->data.size()));
    if (!video) throw std::runtime_error("video.raw: cannot read the last frame back");
    last = {last_->width, last_->height, to_rgb24(*last_)};
    write_png(folder_.partial_path("last.png"), last.width, last.height, last.rgb);
  }
  folder_.check();
  audio_.close();
  report_.audio = audio_.files();
  report_.sim_time = now;
  report_.findings = findings.all();
  write_json(report_, folder_.open("report.json"));
  folder_.flush();
  const std::string page = html_report(report_, std::move(seen_), std::move(last), folder_);
  folder_.open("report.html") << page;
  folder_.commit();
}

}  // namespace advsim::command
