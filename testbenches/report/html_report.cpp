#include "advsim/testbenches/report/html_report.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/findings.hpp"
#include "advsim/testbenches/receivers/video/pixel_layout.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "advsim/testbenches/report/html/i2c_table.hpp"
#include "advsim/testbenches/report/html/pictures.hpp"
#include "advsim/testbenches/report/html/run_page.hpp"
#include "advsim/testbenches/report/html/scopes.hpp"

namespace advsim::command {

namespace {

using html::Markup;
using html::Tone;

constexpr std::size_t most_thumbnails = 4;
constexpr int thumbnail_width = 192;
constexpr std::uintmax_t largest_embedded_png = 1'400'000;  // Any standard-definition one.

template <class Bytes>
Bytes read_back(const std::string& path, std::uint64_t offset, std::uint64_t size) {
  Bytes bytes(size, 0);
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(offset));
  file.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(size));
  if (!file) throw std::runtime_error(path + ": cannot read it back");
  return bytes;
}

/// Keeps one pair of pixels in `stride`, since converting them all would take longer than the rest
/// of the page. Likewise lines, unless that would change the colour matrix.
Frame narrowed(const Frame& frame, int stride) {
  if (frame.width % 2 != 0) return frame;
  const std::size_t pairs = frame.width / 2;
  std::vector<std::size_t> planes{frame.data.size() / (pairs * frame.height)};  // Bytes a pair.
  if (frame.pixel_format == layouts::yuv422p10le.name) planes = {4, 2, 2};

  const int line_stride = frame.height < 720 ? stride : 1;
  Frame narrow{0,
               static_cast<int>((pairs + stride - 1) / stride * 2),
               (frame.height + line_stride - 1) / line_stride,
               frame.pixel_format,
               false,
               0,
               {}};
  const std::uint8_t* row = frame.data.data();
  for (const std::size_t bytes : planes) {
    for (int y = 0; y < frame.height; ++y, row += pairs * bytes) {
      for (std::size_t pair = 0; y % line_stride == 0 && pair < pairs; pair += stride)
        narrow.data.insert(narrow.data.end(), row + pair * bytes, row + (pair + 1) * bytes);
    }
  }
  return narrow;
}

std::string frame_size(const Frame& frame) {
  return fmt::format("{}x{}{}", frame.width, frame.height, frame.interlaced ? "i" : "p");
}

/// Of any frame in video.raw but the last.
Markup thumbnail(const Report& report, std::size_t index, const OutputFolder& folder) {
  const Report::FrameEntry& entry = report.frames[index];
  Frame frame = entry.frame;
  const std::uint64_t offset = entry.offset.value_or(0);
  frame.data =
      read_back<std::vector<std::uint8_t>>(folder.partial_path("video.raw"), offset,
                                           report.frames[index + 1].offset.value_or(0) - offset);
  if (frame.data.empty()) return {};
  const int factor = (frame.width + thumbnail_width - 1) / thumbnail_width;
  const Frame narrow = narrowed(frame, factor);
  const html::Image small = html::shrunk({narrow.width, narrow.height, to_rgb24(narrow)},
                                         narrow.width == frame.width ? factor : 1,
                                         narrow.height == frame.height ? factor : 1);
  return Markup("<figure>{}<figcaption>Frame {}, {}</figcaption></figure>",
                html::picture(small, fmt::format("Frame {}", index + 1)), index + 1,
                format_time(frame.time));
}

Markup frame_gallery(const Report& report, const html::Image& last, const OutputFolder& folder) {
  if (report.frames.empty()) return Markup("<p class=dim>The receiver took no whole frame.</p>");
  std::size_t first = report.frames.size() - 1;
  while (first > 0 && report.frames[first - 1].offset) --first;
  const std::size_t earlier = report.frames.size() - 1 - first;
  const std::size_t shown = std::min(earlier, most_thumbnails);
  Markup strip;
  for (std::size_t i = 0; i < shown; ++i)
    strip.add(thumbnail(report, first + i * earlier / shown, folder));

  const std::string png = folder.partial_path("last.png");
  const std::uintmax_t size = std::filesystem::file_size(png);
  const Frame& frame = report.frames.back().frame;
  return Markup(
      "<div class=row><figure class=large>{}<figcaption>Frame {}, the last, at {}: {} {}"
      "</figcaption></figure><div class=strip>{}</div></div>\n",
      size <= largest_embedded_png
          ? html::png_picture(read_back<std::string>(png, 0, size), "The last frame")
          : html::picture(last, "The last frame"),
      report.frames.size(), format_time(frame.time), frame_size(frame), frame.pixel_format, strip);
}

/// From when a fault first struck to its end.
void add_fault(html::Lane& lane, const Finding& strike) {
  Time end = strike.time;
  if (strike.id == rules::fault_injected.id) {
    const Fault fault = parse_fault(strike.subject);
    end = std::max(end, fault.time + fault.duration);
  }
  lane.add(strike.time, end, Tone::warn, strike.message);
}

Markup run_timeline(const Report& report, const Observations& seen) {
  html::Lane i2c("I2C");
  for (const I2cRecord& record : report.i2c) {
    i2c.add(
        record.time, record.time, record.ack() ? Tone::info : Tone::bad,
        fmt::format("{} at {:#04x}", record.ack() ? "a transfer" : "a refusal", record.address));
  }
  html::Lane frames("Frames");
  for (const Report::FrameEntry& entry : report.frames)
    frames.add(entry.frame.start, entry.frame.time, Tone::info, frame_size(entry.frame));
  html::Lane faults("Faults");
  html::Lane findings("Findings");
  for (const Finding& finding : report.findings) {
    if (finding.id.find(rules::fault_injected.id) != std::string::npos) {
      add_fault(faults, finding);
    } else {
      findings.add(finding.time, finding.time, html::tone_of(finding.severity), finding.id);
    }
  }

  std::vector<html::Lane> lanes = seen.status.lanes(report.sim_time);
  lanes.insert(lanes.end(), {i2c, frames});
  if (!seen.marks.empty()) lanes.push_back(seen.marks);
  if (!faults.empty()) lanes.push_back(faults);
  lanes.push_back(findings);
  return Markup(
      "{}<p class=dim>Lock is green, and free-run amber. Refused transfers and errors are red. "
      "Point at a mark for its time.</p>{}",
      html::draw_timeline(lanes, report.sim_time), seen.status.changes());
}

std::string run_facts(const Report& report) {
  std::string facts = fmt::format("{} simulated, {}", format_time(report.sim_time),
                                  html::counted(report.frames.size(), "frame"));
  if (!report.frames.empty()) facts += ", the last " + frame_size(report.frames.back().frame);
  if (!report.audio.empty()) {
    const WavWriter::File& file = report.audio.back();
    facts += fmt::format(", {} of audio at {} Hz", html::counted(file.channels, "channel"),
                         file.sample_rate);
  }
  return facts + ", " + html::counted(report.i2c.size(), "I2C transfer") + ".";
}

}  // namespace

std::string html_report(const Report& report, Observations seen, html::Image last_frame,
                        const OutputFolder& folder) {
  html::RunPage page;
  page.chip = report.chip;
  page.facts = run_facts(report);
  page.findings = report.findings;
  page.margins = report.margins;
  page.power = report.power;
  page.files = folder.names();
  // No browser opens it, and a regression deletes that of a case that passes.
  page.files.erase(std::remove(page.files.begin(), page.files.end(), "video.raw"),
                   page.files.end());
  page.frames = frame_gallery(report, last_frame, folder);
  page.timeline = run_timeline(report, seen);
  for (const html::AnalogRecord& record : seen.analog.take()) page.analog.add(html::scopes(record));
  if (page.analog.empty() && part_info(parse_part(report.chip)).analog_inputs != 0)
    page.analog.add("<p class=dim>No signal was seen on any AIN pin.</p>");
  std::ifstream log(folder.partial_path("i2c.log"));
  page.i2c = html::i2c_table(log);
  if (page.i2c.empty()) page.i2c.add("<p class=dim>There was no transfer.</p>");
  page.verdict = std::move(seen.verdict);
  page.last_frame = std::move(last_frame);
  return html::run_page(page);
}

}  // namespace advsim::command
