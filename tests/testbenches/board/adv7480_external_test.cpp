// Another transmitter's captures and the Linux driver's traces, on a whole ADV7480.

#include <algorithm>
#include <array>

#include "tests/testbenches/board/adv7480_rig.hpp"

namespace {

/// What the captures' README says of one.
struct CaptureFacts {
  const char* name;
  int hertz, frames, width, height, total_width, total_height;
  std::array<int, 3> h_porches, v_porches;
  int polarity, cts, vic, avi_checksum, word_length, first_sample, samples;
  std::array<int, 3> (*pixel)(int x, int y, int frame);
  std::array<std::uint32_t, 2> (*sample)(std::uint32_t n);
};

// clang-format off
const std::array<CaptureFacts, 2> capture_facts{{
    {"640x480p60", 25'200'000, 4, 640, 480, 800, 525, {15, 96, 49}, {10, 2, 33},
     0, 25200, 1, 0xE6, 0x02, 728, 3200,
     [](int x, int y, int f) {
       return std::array{x + 16 * f, y, x + y + 64 * (x / 256) + 32 * (y / 256)};
     },
     [](std::uint32_t n) { return std::array{n << 16, (32768 + 257 * n) << 16}; }},
    {"1280x720p60", 74'250'000, 3, 1280, 720, 1650, 750, {109, 40, 221}, {5, 5, 20},
     1, 74250, 4, 0xE3, 0x0B, 764, 2400,
     [](int x, int y, int f) {
       const int t = x + y + 8 * f;
       return std::array{t, 3 * t + 16 * (y / 64), 255 - t / 8};
     },
     [](std::uint32_t n) { return std::array{(66051 * n) << 8, ~n << 8}; }},
}};
// clang-format on

Bytes picture_in(const CaptureFacts& capture, int frame) {
  Bytes rgb;
  for (int y = 0; y < capture.height; ++y) {
    for (int x = 0; x < capture.width; ++x) {
      for (const int value : capture.pixel(x, y, frame)) rgb.push_back(value & 0xFF);
    }
  }
  return rgb;
}

void check_pictures(const CaptureFacts& capture, const std::vector<Frame>& frames) {
  REQUIRE(frames.size() > static_cast<std::size_t>(capture.frames));
  int number = 0;
  while (number < capture.frames && picture_in(capture, number) != to_rgb24(frames[0])) ++number;
  REQUIRE(number < capture.frames);
  for (const Frame& frame : frames) {
    CHECK((to_rgb24(frame) == picture_in(capture, number++ % capture.frames)));
  }
}

void check_sound(const CaptureFacts& capture, const std::vector<AudioBlock>& blocks) {
  const std::vector<std::int32_t> left = channel_of(blocks, 0);
  const std::vector<std::int32_t> right = channel_of(blocks, 1);
  REQUIRE(left.size() > static_cast<std::size_t>(capture.samples));
  CHECK(blocks.back().sample_rate == 48'000);
  const auto sent = [&capture](std::size_t index) {
    return capture.sample(
        static_cast<std::uint32_t>(capture.first_sample + index % capture.samples));
  };
  const auto taken = [&](std::size_t index) {
    return std::array{static_cast<std::uint32_t>(left[index]),
                      static_cast<std::uint32_t>(right[index])};
  };
  std::size_t start = 0;
  while (start < left.size() && sent(start) != taken(0)) ++start;
  int wrong = 0;
  for (std::size_t i = 0; i < left.size(); ++i) wrong += taken(i) != sent(start + i);
  CHECK(wrong == 0);
}

void check_registers(const CaptureFacts& capture, Adv7480Board& board) {
  using namespace hdmi_map;
  const std::vector<std::pair<Field, int>> expected{
      {HDMI_MODE, 1},
      {INTERLACED, 0},
      {LINE_WIDTH, capture.width},
      {FIELD0_HEIGHT, capture.height},
      {TOTAL_LINE_WIDTH, capture.total_width},
      {FIELD0_TOTAL_HEIGHT, 2 * capture.total_height},
      {HSYNC_FRONT_PORCH, capture.h_porches[0]},
      {HSYNC_PULSE_WIDTH, capture.h_porches[1]},
      {HSYNC_BACK_PORCH, capture.h_porches[2]},
      {FIELD0_VS_FRONT_PORCH, 2 * capture.v_porches[0]},
      {FIELD0_VS_PULSE_WIDTH, 2 * capture.v_porches[1]},
      {FIELD0_VS_BACK_PORCH, 2 * capture.v_porches[2]},
      {HSYNC_POLARITY, capture.polarity},
      {VSYNC_POLARITY, capture.polarity},
      {N, 6144},
      {CTS, capture.cts}};
  for (const auto& [field, value] : expected) {
    CAPTURE(int{field.address()});
    CHECK(board.read(field) == value);
  }
  CHECK(board.read(TMDSFREQ) == Approx(capture.hertz * 128e-6).margin(1));

  const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
  CHECK(read_bytes(board, infoframe::AVI_PB, 6) ==
        Bytes{byte(capture.avi_checksum), 0x00, 0x08, 0x80, byte(capture.vic), 0x00});
  CHECK(read_bytes(board, infoframe::AVI_HB1, 2) == Bytes{0x02, 0x0D});
  CHECK(read_bytes(board, infoframe::AUD_PB, 3) == Bytes{0x70, 0x01, 0x00});
  CHECK(read_bytes(board, infoframe::SPD_PB, 13) ==
        Bytes{0x55, 'U', 'n', 'k', 'n', 'o', 'w', 'n', 0, 'F', 'P', 'G', 'A'});
  CHECK(read_bytes(board, CS_DATA, 5) == Bytes{0x04, 0x00, 0x10, 0x02, byte(capture.word_length)});
}

}  // namespace

TEST_CASE("ADV7480: another transmitter's captures come out exactly", "[external]") {
  const CaptureFacts& capture = capture_facts.at(GENERATE(0, 1));
  CAPTURE(capture.name);
  const TempDir folder;
  const std::string name = std::string(capture.name) + ".tmds.xz";
  const std::string packed = folder.write(name, read_file(external_file("tmds/" + name)));
  REQUIRE(run_command({"xz", "-d", packed}).status == 0);

  HdmiSourceOptions options;
  options.rate = Clock(capture.hertz);
  options.loop = true;
  Adv7480Setup setup;
  setup.hdmi = HdmiSource(packed.substr(0, packed.size() - 3), options);
  Adv7480ScriptOptions script = setup.script_options();
  script.full_range_rgb = true;
  setup.scripts = plan_adv7480_scripts({"hdmi-rgb888"}, std::nullopt, script);
  Adv7480Board board(std::move(setup));
  board.run_scripts();
  REQUIRE(board.run_to_lock());
  board.run_for(milliseconds(150));  // The sound fades in.
  board.frames.take_all();
  board.audio.take_all();
  board.run_for(milliseconds(100));

  check_pictures(capture, board.frames.take_all());
  check_sound(capture, board.audio.take_all());
  check_registers(capture, board);
  CHECK(ids_from(Severity::warning, board.findings).empty());
}

TEST_CASE("ADV7480: the Linux traces replay with no NACK, and stream", "[external]") {
  const std::string name =
      GENERATE("adv7481-hdmi-only.txt", "adv7481-hdmi-only-linux6.12.txt", "adv7482.txt");
  CAPTURE(name);
  Adv7480Board board(
      board_for(HdmiSource("pattern:bars"), external_file("linux-i2c-traces/" + name)));
  board.run_scripts();

  const std::vector<I2cRecord> records = board.records.take_all();
  CHECK(records.size() > 100);
  CHECK(std::all_of(records.begin(), records.end(), [](const auto& r) { return r.ack(); }));
  const std::vector<Frame> frames = board.frames.take_all();
  CHECK(std::count_if(frames.begin(), frames.end(), [](const Frame& frame) {
          return frame.width == 1280 && frame.height == 720 && shows_bars(frame);
        }) >= 3);
  CHECK(ids_from(Severity::error, board.findings).empty());
}
