#include <catch2/catch.hpp>
#include <numeric>

#include "advsim/testbenches/board/setup.hpp"
#include "advsim/testbenches/frontends/linux/capture_device.hpp"
#include "advsim/testbenches/frontends/linux/control_device.hpp"
#include "advsim/testbenches/frontends/linux/gpio_device.hpp"
#include "advsim/testbenches/frontends/linux/i2c_device.hpp"
#include "tests/testbenches/frontends/linux/driver.hpp"

namespace advsim::test {

namespace {

using Bytes = RingDriver::Bytes;

std::unique_ptr<Board> powered_board() {
  std::unique_ptr<Board> board = make_board(Adv728xSetup{});
  board->run_scripts();
  return board;
}

Bytes capture_request(std::uint8_t operation, std::uint8_t width = 0, std::uint8_t height = 0) {
  return {operation, 0, 0, 0, 'U', 'Y', 'V', 'Y', width, 0, 0, 0, height, 0, 0, 0};
}

Frame counting_frame(Time start, int width, int height) {
  Frame frame;
  frame.start = start;
  frame.width = width;
  frame.height = height;
  frame.data.resize(std::size_t{2} * width * height);
  std::iota(frame.data.begin(), frame.data.end(), 1);
  return frame;
}

}  // namespace

TEST_CASE("a virtqueue refuses what a broken guest lays out") {
  uml::Virtqueue queue;
  RingDriver driver(queue);
  driver.post({1, 2}, 1);
  SECTION("a buffer past the end of memory") {
    driver.entry(1).size = 0x4000;
    CHECK_THROWS_WITH(queue.pop(), Catch::Contains("outside its memory"));
  }
  SECTION("a loop") {
    driver.entry(0).next = 0;
    CHECK_THROWS_WITH(queue.pop(), Catch::Contains("loop"));
  }
  SECTION("a request that is too short") {
    CHECK_THROWS_WITH(queue.pop().value_or(uml::Chain{}).readable.get<std::uint32_t>(),
                      Catch::Contains("too short"));
  }
}

TEST_CASE("a virtio I2C transfer takes its bus time, and fails from a NACK on") {
  const auto board = powered_board();
  uml::I2cDevice device(*board);
  RingDriver driver(device.queues[0]);
  const std::uint8_t reader = GENERATE(0x20, 0x33);
  const std::uint8_t* written = driver.post({0x40, 0, 0, 0, 1, 0, 0, 0, 0x11}, 1);
  const std::uint8_t* read =
      driver.post({static_cast<std::uint8_t>(reader * 2), 0, 0, 0, 2, 0, 0, 0}, 2);

  const Time start = board->now();
  device.serve();
  while (driver.returned() == 0) {
    board->run_until(board->next_event());
    device.watch();
  }
  CHECK(board->now() - start > microseconds(60));
  CHECK(driver.returned() == 2);
  CHECK(written[0] == 0);
  CHECK(Bytes(read, read + 2) == (reader == 0x20 ? Bytes{0x43, 0} : Bytes{0xEE, 1}));
}

TEST_CASE("virtio GPIO drives RESET, and keeps an edge until the guest listens") {
  const auto board = powered_board();
  uml::GpioDevice device(*board, 1);
  RingDriver requests(device.queues[0]);
  RingDriver events(device.queues[1]);
  const auto ask = [&](std::uint8_t type, std::uint8_t line, std::uint8_t value) {
    const std::uint8_t* reply = requests.post({type, 0, line, 0, value, 0, 0, 0}, 2);
    device.serve();
    return Bytes(reply, reply + 2);
  };
  constexpr std::uint8_t line = uml::GpioDevice::reset;

  CHECK(ask(4, 9, 0)[0] == 1);
  CHECK(ask(4, line, 0) == Bytes{0, 1});
  ask(6, line, 2);  // Interrupt on a falling edge.
  ask(3, line, 1);  // An output, low.
  CHECK_FALSE(board->pins().reset);
  ask(5, line, 1);
  CHECK(board->pins().reset);

  const std::uint8_t* first = events.post({line, 0}, 1);
  device.serve();
  CHECK(*first == 1);
  const std::uint8_t* second = events.post({line, 0}, 1);
  device.serve();
  CHECK(events.returned() == 1);
  ask(6, line, 0);
  CHECK(*second == 0);
}

TEST_CASE("a frame goes to a buffer that was there when it began") {
  const auto board = powered_board();
  uml::CaptureDevice device(*board);
  RingDriver driver(device.queues[0]);
  const Time now = board->now();
  const std::uint8_t* reply = driver.post(capture_request(ADVSIM_CAPTURE_FILL, 2, 2), 8 + 9);
  device.serve();
  device.put(counting_frame(now, 2, 2));
  CHECK(driver.returned() == 0);
  driver.post(capture_request(ADVSIM_CAPTURE_ARM), 8);
  device.serve();
  device.put(counting_frame(now - 1, 2, 2));
  CHECK(driver.returned() == 1);

  const Bytes filled{0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0xEE};
  SECTION("whole") {
    device.put(counting_frame(now, 2, 2));
    CHECK(Bytes(reply, reply + 17) == filled);
    CHECK(board->findings.all().empty());
  }
  SECTION("less its last lines") {
    device.put(counting_frame(now, 2, 3));
    CHECK(Bytes(reply, reply + 17) == filled);
    CHECK(board->findings.has("LINUX-FRAME-CROPPED"));
  }
  SECTION("as an error, if it is of another shape") {
    const auto [width, height] = GENERATE(std::pair{4, 2}, std::pair{2, 1});
    device.put(counting_frame(now, width, height));
    CHECK(reply[0] == 1);
    CHECK(reply[8] == 0xEE);
    CHECK(board->findings.has("LINUX-FRAME-MISMATCH"));
  }
  SECTION("unless it is cancelled") {
    driver.post(capture_request(ADVSIM_CAPTURE_CANCEL), 8);
    device.serve();
    CHECK(reply[0] == 1);
    CHECK(driver.returned() == 3);
    CHECK(board->findings.all().empty());
  }
  SECTION("or the chip says why none came") {
    board->run_for(seconds(1));
    driver.post(capture_request(ADVSIM_CAPTURE_CANCEL), 8);
    device.serve();
    CHECK(board->findings.has("POWERED-DOWN"));
  }
}

TEST_CASE("advsim-bench explains a bad command") {
  BoardSession bench{Request()};
  bench.run_scripts();
  uml::ControlDevice device(bench, LaterRequests(Adv728xSetup()));
  using Catch::Contains;
  CHECK_THROWS_WITH(device.obey({}), Contains("no such command"));
  CHECK_THROWS_WITH(device.obey({"attach"}), Contains("there is no source"));
  CHECK_THROWS_WITH(device.obey({"attach", "--ain1", "none.png"}), Contains("none.png"));
  CHECK_THROWS_WITH(device.obey({"attach", "--script", "cvbs"}), Contains("--script"));
  CHECK_THROWS_WITH(device.obey({"edid"}), Contains("only the adv7480"));
  CHECK_THROWS_WITH(device.obey({"exit", "256"}), Contains("up to 255"));
  CHECK_FALSE(device.exit_status());

  device.obey({"attach", "--ain2", "pattern:bars"});
  CHECK_NOTHROW(device.obey({"unplug", "2"}));
  CHECK_THROWS_WITH(device.obey({"unplug", "1"}), Contains("AIN1"));
  device.obey({"exit", "9"});
  CHECK(device.exit_status() == 9);
}

}  // namespace advsim::test
