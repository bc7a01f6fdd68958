#include "testbenches/command/results.hpp"

#include <fmt/format.h>

#include "stimuli/picture/picture.hpp"
#include "stimuli/picture/png.hpp"

namespace advsim::command {

Results::Results(const std::string& folder, Part part)
    : folder_(folder,
              {"video.raw", "last.png", "i2c.log", "ancillary.log", "wave.vcd", "report.json"}),
      video_(folder_.open("video.raw")),
      i2c_log_(folder_.open("i2c.log")) {
  report_.chip = part_info(part).name;
}

void Results::add(const Frame& frame) {
  video_.write(reinterpret_cast<const char*>(frame.data.data()),
               static_cast<std::streamsize>(frame.data.size()));
  report_.frames.push_back({video_bytes_,
                            {frame.time,
                             frame.width,
                             frame.height,
                             frame.pixel_format,
                             frame.interlaced,
                             frame.start,
                             {}}});
  video_bytes_ += frame.data.size();
  last_ = frame;
}

void Results::add(const AncillaryPacket& packet) {
  if (ancillary_ == nullptr) ancillary_ = &folder_.open("ancillary.log");
  *ancillary_ << fmt::format("{:12.6f} ms  {:02x}\n", to_seconds(packet.time) * 1e3,
                             fmt::join(packet.bytes, " "));
}

void Results::finish(Time now, const FindingLog& findings) {
  if (last_) {
    write_png(folder_.partial_path("last.png"), last_->width, last_->height,
              uyvy_to_rgb(last_->width, last_->height, last_->data));
  }
  report_.sim_time = now;
  report_.findings = findings.all();
  write_json(report_, folder_.open("report.json"));
  folder_.commit();
}

}  // namespace advsim::command
