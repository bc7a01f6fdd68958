#include "tests/models/adv7480/audio/port_job.hpp"

#include <fmt/format.h>

namespace advsim::test {

I2sJob::I2sJob(int count, int rate, int channels) {
  const auto start = [&](int run) {
    return microseconds(10) + Clock(rate).edge(run * AudioRun::size);
  };
  for (int i = 0; i < count; ++i) {
    AudioRun run{start(i), start(i + 1)};
    for (int j = 0; j < AudioRun::size; ++j) {
      for (int channel = 0; channel < channels; ++channel) {
        run.frames[j][channel] = numbered((i * AudioRun::size + j + 1) * 0x2F0A5, channel);
      }
    }
    runs.push_back(run);
  }
}

void I2sJob::write(const Field& field, int value, Time time) {
  changes.push_back({time, changes.back().value});
  changes.back().value.registers.set(field, value);
}

I2sJob::Result I2sJob::run(Level level, const I2sFormat& format, Corner corner) const {
  I2sPort port(corner);
  I2sReceiver receiver(format);
  port.watch(level);
  if (level == Level::pins) port.watch_mclk();
  for (const auto& change : changes) port.put(change);
  for (const AudioRun& audio : runs) port.put(audio);

  Result result;
  const auto pass = [&](auto& outbox, auto& kept) {
    outbox.drain([&](const auto& item) {
      receiver.put(item);
      kept.push_back(item);
    });
  };
  for (Time now = 0; now != never; now = std::min(port.next_event(), receiver.next_event())) {
    port.advance_to(now);
    pass(port.runs, result.runs);
    pass(port.words, result.bus);
    pass(port.pins, result.bus);
    receiver.advance_to(now);
    receiver.blocks.drain([&](const AudioBlock& block) {
      result.blocks.push_back(block);
      result.log.push_back(describe(now, block));
    });
  }
  result.mclk = port.mclk.take_all();
  for (auto* outbox : {&port.findings, &receiver.findings}) {
    outbox->drain([&](const Finding& finding) { result.findings.add(finding); });
  }
  return result;
}

std::string describe(Time appeared, const AudioBlock& block) {
  return fmt::format("{} {} {} {} {}", appeared, block.time, block.sample_rate, block.channels,
                     fmt::join(block.samples, " "));
}

}  // namespace advsim::test
