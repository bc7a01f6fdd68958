#include "advsim/testbenches/monitors/trackers/packet_text.hpp"

#include <catch2/catch.hpp>

#include "advsim/testbenches/monitors/trackers/cec_tracker.hpp"

using namespace advsim;

namespace {

std::string burst(std::vector<std::uint8_t> bytes) {
  DphyEvent event;
  event.bytes = std::move(bytes);
  return track::describe(event).value;
}

/// Draws a start bit and then `bits` at CEC's nominal times.
std::vector<std::string> track_cec(track::CecTracker& tracker, Time& now, std::string_view bits) {
  std::vector<std::string> frames;
  const auto pulse = [&](int low, int period) {
    tracker.edge(now, false);
    if (const auto frame = tracker.edge(now + microseconds(low), true))
      frames.push_back(frame->value);
    now += microseconds(period);
  };
  pulse(3700, 4500);
  for (const char bit : bits) {
    if (bit != ' ') pulse(bit == '1' ? 600 : 1500, 2400);
  }
  return frames;
}

}  // namespace

TEST_CASE("tracker: a CSI-2 packet is named, and so is its damage") {
  // 07 is the ECC of 01 00 00.
  CHECK(burst({0x01, 0x00, 0x00, 0x07}) == "VC0 Frame End 0");
  CHECK(burst({0x01, 0x10, 0x00, 0x07}) == "VC0 Frame End 0, ECC corrected");
  CHECK(burst({0x01, 0x30, 0x00, 0x07}) == "ECC error: 01 30 00 07");
  CHECK(burst({0x01, 0x00}) == "cut short: 01 00");
}

TEST_CASE("tracker: a BT.656 line shows its codes, good and bad") {
  Bt656Line line;
  line.bytes = {0xFF, 0, 0, 0xDA, 0x80, 0x10, 0xFF, 0, 0, 0xC6};
  CHECK_THAT(track::describe(line).value,
             Catch::StartsWith("10 bytes, EAV F=1 V=0 at 0, bad code C6 at 6"));
}

TEST_CASE("tracker: CEC frames end acknowledged, refused or cut short") {
  using Frames = std::vector<std::string>;
  track::CecTracker tracker;
  Time now = 0;
  CHECK(track_cec(tracker, now, "01000000 0 0  00000100 1 0") == Frames{"40:04  ACK"});
  CHECK(track_cec(tracker, now, "01000000 0 1") == Frames{"40  NACK"});
  CHECK(track_cec(tracker, now, "01001111 0 1  0011").empty());
  CHECK(track_cec(tracker, now, "01001111 1 1") == Frames{"4f  cut short", "4f  ACK"});
}
