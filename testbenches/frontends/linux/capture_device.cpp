#include "advsim/testbenches/frontends/linux/capture_device.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "advsim/testbenches/frontends/linux/findings.hpp"
#include "advsim/testbenches/receivers/video/pixel_layout.hpp"

namespace advsim::uml {

namespace {

/// The name that a Frame would have for a V4L2 pixel format.
std::string format_name(std::uint32_t fourcc) {
  std::string letters(reinterpret_cast<const char*>(&fourcc), sizeof fourcc);
  if (letters == "UYVY") return std::string(layouts::uyvy422.name);
  if (letters == "RGB3") return std::string(layouts::rgb24.name);
  if (letters == "RGBP") return std::string(layouts::rgb565le.name);
  return letters;
}

}  // namespace

void CaptureDevice::serve() {
  while (std::optional<Chain> chain = queues[0].pop()) {
    const auto request = chain->readable.get<advsim_capture_request>();
    switch (request.operation) {
      case ADVSIM_CAPTURE_ARM:
        armed_at_ = board_->now();
        sequence_ = 0;
        give_back(*chain, false);
        break;
      case ADVSIM_CAPTURE_FILL:
        buffers_.push_back({std::move(*chain), request, board_->now()});
        break;
      case ADVSIM_CAPTURE_CANCEL:
        explain_wait();
        for (const Buffer& buffer : buffers_) give_back(buffer.chain, true);
        buffers_.clear();
        give_back(*chain, false);
        break;
      default: give_back(*chain, true);
    }
  }
}

void CaptureDevice::forget() {
  armed_at_ = never;
  buffers_.clear();
}

void CaptureDevice::put(const Frame& frame) {
  if (frame.start < armed_at_) return;
  if (!buffers_.empty() && buffers_.front().queued <= frame.start) {
    const Buffer& buffer = buffers_.front();
    const bool good = suits(frame, buffer.format);
    const std::size_t size = good ? frame.data.size() / frame.height * buffer.format.height : 0;
    buffer.chain.writable.write(sizeof(advsim_capture_reply), frame.data.data(), size);
    give_back(buffer.chain, !good, size);
    buffers_.pop_front();
  }
  ++sequence_;
  last_frame_ = frame.time;
}

void CaptureDevice::explain_wait() {
  constexpr Time patience = milliseconds(500);
  if (buffers_.empty() || board_->now() - std::max(buffers_.front().queued, last_frame_) < patience)
    return;
  for (const Finding& reason : board_->diagnose()) board_->findings.add(reason);
}

bool CaptureDevice::suits(const Frame& frame, const advsim_capture_request& format) {
  const std::string wanted = format_name(format.fourcc);
  const auto height = static_cast<std::uint32_t>(frame.height);
  const bool good = frame.pixel_format == wanted && height >= format.height &&
                    static_cast<std::uint32_t>(frame.width) == format.width;
  if (good && height == format.height) return true;

  const std::string message =
      fmt::format("the chip sent {}x{} {}, and the video node's format is {}x{} {}", frame.width,
                  frame.height, frame.pixel_format, format.width, format.height, wanted);
  board_->findings.add(
      good ? rules::linux_frame_cropped(frame.time, message,
                                        "set the node's height to the chip's to get every line")
           : rules::linux_frame_mismatch(frame.time, message,
                                         "set the standard or the timings before streaming"));
  return good;
}

void CaptureDevice::give_back(const Chain& chain, bool failed, std::size_t picture_bytes) {
  const advsim_capture_reply reply{failed ? 1U : 0U, sequence_};
  chain.writable.put(0, reply);
  queues[0].push(chain, sizeof reply + picture_bytes);
}

}  // namespace advsim::uml
