#include "advsim/testbenches/report/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <utility>

#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"

namespace advsim::command {

Results::Results(const std::string& folder, const std::string& chip, ResultOptions options)
    : options_(std::move(options)),
      folder_(folder, options_.inputs),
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
  report_.frames.push_back({std::nullopt,
                            {frame.time,
                             frame.width,
                             frame.height,
                             frame.pixel_format,
                             frame.interlaced,
                             frame.start,
                             {},
                             live}});
  last_ = report_.frames.back().frame;
  if (!options_.keep_frames) return write_frame(report_.frames.back(), frame.data);

  std::vector<std::uint8_t> buffer;
  if (held_.size() == static_cast<std::size_t>(std::max(*options_.keep_frames, 1))) {
    buffer = std::move(held_.front());
    held_.pop_front();
  }
  buffer.assign(frame.data.begin(), frame.data.end());
  held_.push_back(std::move(buffer));
}

void Results::write_frame(Report::FrameEntry& entry, const std::vector<std::uint8_t>& data) {
  video_.write(reinterpret_cast<const char*>(data.data()),
               static_cast<std::streamsize>(data.size()));
  entry.offset = std::exchange(video_bytes_, video_bytes_ + data.size());
}

std::vector<std::uint8_t> Results::finish_video() {
  if (options_.keep_frames) {
    const std::size_t first = report_.frames.size() - held_.size();
    for (std::size_t i = 0; *options_.keep_frames > 0 && i < held_.size(); ++i)
      write_frame(report_.frames[first + i], held_[i]);
    return std::move(held_.back());
  }
  // Read back, which is cheaper than copying every frame in case it is the last.
  folder_.flush();
  const std::uint64_t offset = report_.frames.back().offset.value_or(0);
  std::vector<std::uint8_t> data(video_bytes_ - offset);
  std::ifstream video(folder_.partial_path("video.raw"), std::ios::binary);
  video.seekg(static_cast<std::streamoff>(offset))
      .read(reinterpret_cast<char*>(data.data()), static_cast<std::streamsize>(data.size()));
  if (!video) throw std::runtime_error("video.raw: cannot read the last frame back");
  return data;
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
    last_->data = finish_video();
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
