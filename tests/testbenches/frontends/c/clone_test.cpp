#include <algorithm>
#include <future>
#include <random>

#include "tests/testbenches/frontends/c/rig.hpp"

namespace {

struct Sequel {
  std::vector<SeenFrame> frames;
  std::vector<SeenAudio> audio;
  std::string findings;
  advsim_time end = 0;

  bool operator==(const Sequel& other) const {
    return std::tie(frames, audio, findings, end) ==
           std::tie(other.frames, other.audio, other.findings, other.end);
  }
};

Sequel carry_on(advsim_chip* chip, int duration_ms) {
  advsim_advance(chip, ADVSIM_MS(duration_ms));
  advsim_unplug(chip, ADVSIM_ALL_INPUTS);
  advsim_advance(chip, ADVSIM_MS(1));
  return {take_frames(chip), take_audio(chip), listed(chip), advsim_now(chip)};
}

/// The original and a clone run at once, and a second clone after the original is gone.
Sequel check_clones(const std::string& name, const std::string& options, int duration_ms) {
  auto original = std::make_unique<Chip>(name, options);
  original->ok(advsim_wait_lock(*original, ADVSIM_MS(1000)));
  original->keep_everything();
  const Chip beside = original->clone();
  const Chip after = original->clone();
  auto other = std::async(std::launch::async, [&] { return carry_on(beside, duration_ms); });
  Sequel sequel = carry_on(*original, duration_ms);
  original.reset();
  CHECK((other.get() == sequel));
  CHECK((carry_on(after, duration_ms) == sequel));
  CHECK(sequel.frames.size() > 1);
  return sequel;
}

/// Three grey frames that differ.
std::string small_video(const TempDir& folder) {
  std::string video = "YUV4MPEG2 W16 H16 F25:1 Ip A1:1 C444\n";
  for (const char luma : {40, 80, 120}) {
    video += "FRAME\n" + std::string(256, luma) + std::string(512, '\x80');
  }
  return "'" + folder.write("video.y4m", video) + "' --loop";
}

/// 16-bit mono at 48 kHz, in which no stretch repeats.
std::string noise_wav(const TempDir& folder) {
  const std::string header(
      "RIFF\x24\0\x01\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x80\xBB\0\0\0\x77\x01\0"
      "\x02\0\x10\0"
      "data\0\0\x01\0",
      44);
  std::string samples(0x10000, 0);
  std::generate(samples.begin(), samples.end(), std::minstd_rand(1));
  return "'" + folder.write("noise.wav", header + samples) + "'";
}

/// How many of `count` chips were made, cloned, used and destroyed without an error.
int churn(const advsim_chip* shared, int count) {
  constexpr const char* names[]{"adv7281",  "adv7281-m",  "adv7281-ma",
                                "adv7282a", "adv7282a-m", "adv7480"};
  int sound = 0;
  for (int i = 0; i < count; ++i) {
    const bool adv7480 = i % 6 == 5;
    const char* source = adv7480 ? "--hdmi pattern:bars --mode 64x16" : "--ain1 pattern:bars";
    const unsigned address = adv7480 ? 0x70 : 0x20;
    const unsigned number = adv7480 ? 0xF3 : 0x0A;
    const auto written = static_cast<std::uint8_t>(2 * i);
    std::uint8_t read = 1;
    advsim_chip* chip = nullptr;
    advsim_chip* copy = nullptr;
    const bool used =
        advsim_create(names[i % 6], i % 25 == 5 ? source : "", &chip, nullptr, 0) == ADVSIM_OK &&
        advsim_i2c_write(chip, address, number, &written, 1) == ADVSIM_OK &&
        advsim_clone(i % 10 == 0 ? shared : chip, &copy) == ADVSIM_OK &&
        advsim_advance(copy, ADVSIM_US(200)) == ADVSIM_OK &&
        advsim_i2c_read(chip, address, number, &read, 1) == ADVSIM_OK;
    advsim_destroy(chip);
    advsim_destroy(copy);
    sound += used && read == written ? 1 : 0;
  }
  return sound;
}

void churn_on_two_threads(int count) {
  const Chip shared("adv7282a-m", "--ain1 pattern:bars --script cvbs");
  auto other = std::async(std::launch::async, [&] { return churn(shared, count / 2); });
  const int here = churn(shared, count / 2);
  CHECK(here + other.get() == count);
}

}  // namespace

TEST_CASE("C API: an ADV728x's clones continue exactly as it does") {
  const TempDir folder;
  check_clones("adv7282a-m",
               "--ain1 " + small_video(folder) + " --impair noise=5mV --script cvbs-i2p", 100);
}

TEST_CASE("C API: an ADV7480's clones continue exactly as it does") {
  const TempDir folder;
  const std::string link = GENERATE("hdmi", "mhl");
  const std::string options = "--" + link + " " + small_video(folder) +
                              " --mode 128x64 --hdcp --script " + link + "-rgb888";
  CHECK(!check_clones("adv7480", options, 200).audio.empty());
}

TEST_CASE("C API: clones on two threads each play the whole of a sound file") {
  const TempDir folder;
  const std::string options =
      "--hdmi pattern:bars --mode 64x16 --script hdmi-rgb888 --audio " + noise_wav(folder);
  CHECK(!check_clones("adv7480", options, 70).audio.empty());
}

TEST_CASE("C API: 1,000 chips are made and destroyed on two threads") {
  churn_on_two_threads(1000);
}

TEST_CASE("C API: fewer chips on two threads, for valgrind", "[.valgrind]") {
  // Helgrind cannot see the guard of a function's static table, so those are filled in first.
  REQUIRE(churn(Chip("adv7282a-m", "--ain1 pattern:bars --script cvbs"), 6) == 6);
  churn_on_two_threads(24);
}
