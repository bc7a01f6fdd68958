#include "advsim/models/adv7480/tmds/receiver.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "advsim/stimuli/hdmi/tmds/coder.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace advsim::fuzz {

namespace {

class TmdsLink {
 public:
  /// With the receiver's PLL locked.
  explicit TmdsLink(Level level) : level_(level) {
    settings_.core_powered = settings_.receiver_powered = true;
    settings_.cable_detected = settings_.terminated = true;
    receiver_.put(Stamped<Adv7480Settings>{0, settings_});
    while (!locked_) {
      require(now_ < milliseconds(50), "the PLL locks");
      words_.assign(500, hdmi::control_word(0));
      send();
    }
    words_left_ = level == Level::pins ? 3000 : 60'000;
  }

  void step(Steps& steps) {
    switch (steps.below(10)) {
      case 0: syncs_ = steps.below(4); return control(steps.byte(), 0);
      case 1: return control(8, steps.below(16));
      case 2: return video(steps.byte());
      case 3: return island(steps);
      case 4: return words_.push_back(steps.number(4) & 0x3FFFFFFF);
      case 5: return marks_.push_back(words_.size());
      case 6: return repeat(steps.below(32));
      case 7: return damage(steps);
      case 8: return configure(steps);
      default: return change_clock(steps);
    }
  }

  void finish() {
    send();
    run_until(now_ + microseconds(200));
  }

 private:
  void control(int count, int ctl) {
    words_.insert(words_.end(), count, hdmi::control_word(syncs_, ctl));
  }

  /// An odd width has HDMI's preamble and guard band, and an even one is DVI.
  void video(int width) {
    if (width % 2 != 0) {
      control(hdmi::preamble_clocks, hdmi::video_preamble);
      words_.insert(words_.end(), hdmi::guard_band_clocks, hdmi::video_guard_word);
    }
    words_.insert(words_.end(), width / 2, hdmi::word_of(0x100, 0x200, 0x1F0));
  }

  void island(Steps& steps) {
    control(hdmi::preamble_clocks, hdmi::island_preamble);
    words_.insert(words_.end(), hdmi::guard_band_clocks, hdmi::island_guard_word(syncs_));
    hdmi::Packet packet;
    for (std::uint8_t& byte : packet.header) byte = steps.byte();
    const int given = steps.below(hdmi::packet_body_bytes + 1);
    for (int i = 0; i < given; ++i) hdmi::body_byte(packet, i) = steps.byte();
    if (hdmi::is_infoframe(packet)) hdmi::body_byte(packet, 0) ^= hdmi::infoframe_checksum(packet);
    bool first = true;
    for (int count = steps.below(20); count >= 0; --count) {
      for (const std::uint16_t bits : hdmi_tx::packet_bits(packet)) {
        words_.push_back(hdmi_tx::code_island(bits, syncs_, std::exchange(first, false)));
      }
    }
    words_.insert(words_.end(), hdmi::guard_band_clocks, hdmi::island_guard_word(syncs_));
  }

  /// All since the last mark. Marks nest, which makes lines into frames.
  void repeat(int times) {
    if (marks_.empty()) return;
    const std::vector<std::uint32_t> part(words_.data() + marks_.back(),
                                          words_.data() + words_.size());
    marks_.pop_back();
    for (; times > 0 && words_.size() < words_left_; --times) {
      words_.insert(words_.end(), part.begin(), part.end());
    }
  }

  void damage(Steps& steps) {
    const std::size_t back = steps.number(2);
    const int bit = steps.below(30);
    if (back < words_.size()) words_[words_.size() - 1 - back] ^= 1U << bit;
  }

  void configure(Steps& steps) {
    send();
    const int address = steps.byte();
    const std::uint8_t value = steps.byte();
    const auto map = steps.below(2) == 0 ? adv7480::Map::hdmi_map : adv7480::Map::infoframe;
    settings_.registers.at(map, address) = value;
    settings_.terminated = address != 0xFF;
    receiver_.put(Stamped<Adv7480Settings>{now_ + nanoseconds(30), settings_});
  }

  void change_clock(Steps& steps) {
    send();
    run_until(now_ + nanoseconds(10) * steps.byte());
    bit_time_ = 400 + 40 * steps.byte();
  }

  void send() {
    words_.resize(std::min(words_.size(), words_left_));
    words_left_ -= words_.size();
    if (level_ == Level::tlm) send_runs();
    for (std::size_t i = 0; level_ != Level::tlm && i < words_.size(); ++i) send_word(words_[i]);
    words_.clear();
    marks_.clear();
  }

  void send_runs() {
    constexpr std::size_t longest = 251;
    const Clock clock(seconds(1), hdmi::character_bits * bit_time_);
    for (std::size_t i = 0; i < words_.size(); i += longest) {
      const std::size_t end = std::min(i + longest, words_.size());
      const TmdsRun run{clock, now_, 1, {words_.data() + i, words_.data() + end}};
      run_until(run.time_of(static_cast<std::int64_t>(end - i) - 1));
      receiver_.put(now_, run);
    }
  }

  void send_word(std::uint32_t word) {
    if (level_ == Level::word) {
      run_until(now_ + hdmi::character_bits * bit_time_);
      return receiver_.put(now_, word);
    }
    for (int bit = 0; bit < hdmi::character_bits; ++bit) {
      const auto level = [&](int channel) {
        return (hdmi::character_of(word, channel) >> bit & 1) != 0;
      };
      run_until(now_ + bit_time_);
      receiver_.put(now_, TmdsLevels{bit < 5, {level(0), level(1), level(2)}});
    }
  }

  void run_until(Time end) {
    for (Time due = 0; (due = receiver_.next_event()) <= end;) {
      require(due >= now_, "no event is in the past");
      receiver_.advance_to(now_ = due);
      receiver_.lines.drain([](const hdmi::Line& line) {
        const std::size_t width = line.row < 0 ? 0 : line.timing.width;
        for (const auto& channel : line.channels) {
          require(channel.size() == width, "a line has its timing's width");
        }
      });
      receiver_.events.drain([this](const hdmi::Event& event) {
        locked_ = locked_ || event.kind == hdmi::Event::Kind::clock_locked;
      });
      receiver_.readback.take_all();
      receiver_.findings.take_all();
    }
    now_ = end;
  }

  Level level_;
  Adv7480Settings settings_;
  TmdsReceiver receiver_;
  Time now_ = 0;
  Time bit_time_ = 4000;
  bool locked_ = false;
  int syncs_ = 0;
  std::vector<std::uint32_t> words_;  ///< Not yet sent.
  std::vector<std::size_t> marks_;
  std::size_t words_left_ = SIZE_MAX;
};

}  // namespace

void fuzz_tmds(std::string_view bytes) {
  static const std::array locked{TmdsLink(Level::tlm), TmdsLink(Level::word),
                                 TmdsLink(Level::pins)};
  Steps steps(bytes);
  TmdsLink link = locked[steps.below(3)];
  while (!steps.done()) link.step(steps);
  link.finish();
}

}  // namespace advsim::fuzz
