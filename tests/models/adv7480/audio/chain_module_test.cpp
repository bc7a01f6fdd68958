#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/models/adv7480/audio/port_module.hpp"
#include "advsim/models/adv7480/audio/processor_module.hpp"
#include "advsim/testbenches/receivers/i2s/wires_module.hpp"
#include "tests/models/adv7480/audio/port_job.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::adv7480::hdmi_map;

namespace {

struct I2sLink : sc_core::sc_module {
  I2sPortModule port{"port", Corner::max};
  I2sWires wires{"wires"};
  I2sReceiverModule receiver{"receiver"};
  std::vector<std::string> log;
  In<AudioBlock> sink{"sink", [this](const AudioBlock& block) {
                        log.push_back(test::describe(sc_core::sc_time_stamp().value(), block));
                      }};

  I2sLink(const sc_core::sc_module_name& name, const test::I2sJob& job, Level level,
          bool with_mclk = false)
      : sc_module(name) {
    wires.connect(port.out, receiver.in, level, with_mclk);
    receiver.blocks.bind(sink);
    for (const auto& change : job.changes) port.settings->put(change);
    for (const AudioRun& run : job.runs) port.audio->put(run);
  }
};

struct ReadbackCounter : sc_core::sc_module {
  int count = 0;
  In<Stamped<Readback>> in{"in", [this](const Stamped<Readback>&) { ++count; }};

  explicit ReadbackCounter(const sc_core::sc_module_name& name) : sc_module(name) {}
};

// The hexadecimal words that a decoder finds, by the name that it gives their channel.
std::vector<std::pair<std::string, std::uint32_t>> sigrok_words(const test::I2sJob& job,
                                                                Level level,
                                                                const std::string& decoder) {
  const test::TempDir folder;
  const I2sLink link("link", job, level);
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(folder.path("wave").c_str());
  link.wires.trace(file);
  sc_core::sc_start();
  sc_core::sc_close_vcd_trace_file(file);

  // libsigrok 0.5 stops at SystemC's comment.
  std::string vcd = test::read_file(folder.path("wave.vcd"));
  vcd.erase(vcd.find("$comment"), vcd.find("$dumpvars") - vcd.find("$comment"));
  std::istringstream text(test::run_command({"sigrok-cli", "-I", "vcd:downsample=2000", "-i",
                                             folder.write("wave.vcd", vcd), "-P", decoder})
                              .output);
  std::vector<std::pair<std::string, std::uint32_t>> words;
  for (std::string line; std::getline(text, line);) {
    const std::size_t name = line.find(": ") + 2;
    const std::size_t value = line.rfind(": ");
    if (value < name || value == std::string::npos) continue;
    words.emplace_back(line.substr(name, value - name), std::stoul(line.substr(value + 2), {}, 16));
  }
  return words;
}

std::uint32_t left_justified(const test::I2sJob& job, std::size_t word, int slots) {
  return static_cast<std::uint32_t>(job.runs.at(0).frames.at(word / slots)[word % slots]) << 8;
}

void check_i2s_with_sigrok(Level level) {
  const test::I2sJob job(1);
  const auto words = sigrok_words(job, level, "i2s:sck=I2S_SCLK:ws=I2S_LRCLK:sd=I2S_SDATA");
  // The decoder gives a word only at the clock after it.
  REQUIRE(words.size() == 15);
  for (std::size_t i = 0; i < words.size(); ++i) {
    CHECK(words[i].first == (i % 2 == 0 ? "Left channel" : "Right channel"));
    CHECK(words[i].second == left_justified(job, i, 2));
  }
}

const std::string tdm_decoder = "tdm_audio:clock=I2S_SCLK:frame=I2S_LRCLK:data=I2S_SDATA:bps=32";

}  // namespace

TEST_CASE(
    "the audio modules give the blocks of the plain chain, at the same times at every level") {
  test::AudioRig rig;
  rig.sender.rate = 192'000;
  rig.sender.n = 24576;
  rig.write(adv7480::dpll::MCLK_FS_N, 0);
  test::I2sJob job(0);
  job.changes = {{1, rig.settings}};

  AudioProcessorModule processor("processor");
  I2sLink tlm("tlm", job, Level::tlm);
  I2sLink word("word", job, Level::word);
  I2sLink pins("pins", job, Level::pins);
  for (I2sLink* link : {&tlm, &word, &pins}) processor.runs.bind(link->port.audio);
  ReadbackCounter status("status");
  processor.readback.bind(status.in);
  processor.settings->put(job.changes[0]);
  rig.tamper = [&](hdmi::Event& event) {
    processor.events->put(event);
    return true;
  };
  rig.run_ms(8);
  sc_core::sc_start(8, sc_core::SC_MS);

  REQUIRE(rig.ends_exact(300));
  REQUIRE(tlm.log.size() == rig.blocks.size());
  for (std::size_t i = 0; i < tlm.log.size(); ++i) {
    CHECK_THAT(tlm.log[i], Catch::EndsWith(test::describe(0, rig.blocks[i]).substr(1)));
  }
  CHECK(word.log == tlm.log);
  CHECK(pins.log == tlm.log);
  CHECK(status.count > 0);
}

TEST_CASE("at tlm no process wakes on the audio clocks") {
  const I2sLink link("link", test::I2sJob(40), Level::tlm);
  sc_core::sc_start();
  CHECK(link.log.size() == 10);
  CHECK(sc_core::sc_delta_count() < 5 * 40);
}

TEST_CASE("I2S_MCLK costs its edges only when it is bound") {
  I2sLink without("without", test::I2sJob(1), Level::word);
  test::I2sJob later(1);
  later.runs[0].start += milliseconds(1);
  later.runs[0].end += milliseconds(1);
  I2sLink with("with", later, Level::word, true);
  sc_core::sc_start(1, sc_core::SC_MS);
  const sc_dt::uint64 deltas = sc_core::sc_delta_count();
  CHECK(deltas < 8 * 64 * 2 * 2 + 20);
  sc_core::sc_start(sc_core::sc_time(10'010, sc_core::SC_NS));
  CHECK(with.wires.signals.I2S_MCLK.read());
  sc_core::sc_start();
  CHECK(sc_core::sc_delta_count() - deltas >= 8 * 256 * 2);
}

TEST_CASE("sigrok reads I2S from the audio port's pins") { check_i2s_with_sigrok(Level::pins); }

TEST_CASE("sigrok reads I2S from the audio port's words") { check_i2s_with_sigrok(Level::word); }

// The decoder counts slots from the clock after LRCLK rises, which in this format is mid-frame.
TEST_CASE("sigrok reads TDM in I2S format") {
  test::I2sJob job(1, 48'000, 8);
  job.write(I2S_TDM_MODE_ENABLE, 1);
  const auto words = sigrok_words(job, Level::pins, tdm_decoder);
  REQUIRE(words.size() == 59);
  for (std::size_t i = 0; i < words.size(); ++i) {
    CHECK(words[i].first == "Channel " + std::to_string(i % 8 + 1));
    CHECK(words[i].second == left_justified(job, i + 4, 8));
  }
}

// In this format the clock at which LRCLK rises has the sign bit, so the decoder reads one bit
// late.
TEST_CASE("sigrok reads left-justified TDM") {
  test::I2sJob job(1, 48'000, 8);
  job.write(I2S_TDM_MODE_ENABLE, 1);
  job.write(I2SOUTMODE, 2);
  const auto words = sigrok_words(job, Level::pins, tdm_decoder);
  REQUIRE(words.size() == 63);
  for (std::size_t i = 1; i < words.size(); ++i) {
    CHECK(words[i].first == "Channel " + std::to_string(i % 8 + 1));
    CHECK((words[i - 1].second << 31 | words[i].second >> 1) == left_justified(job, i, 8));
  }
}
