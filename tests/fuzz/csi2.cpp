#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace advsim::fuzz {

namespace {

class Csi2Link {
 public:
  explicit Csi2Link(int setup)
      : level_(setup % 3), lanes_(setup / 3 % 4 + 1), receiver_({lanes_, 0, channel_of(setup)}) {
    start_clock();
  }

  void step(Steps& steps) {
    switch (steps.below(8)) {
      case 0: add(csi2::short_packet(header(steps))); return send_burst();
      case 1: add_long(steps); return send_burst();
      case 2: return add_long(steps);
      case 3: return burst_.push_back(steps.byte());
      case 4: burst_ = last_burst_; return damage_burst(steps);
      case 5:
        for (int count = steps.below(32); count > 0; --count) {
          burst_ = last_burst_;
          send_burst();
        }
        return;
      case 6: return steps.below(2) == 0 ? start_clock() : send_burst();
      default: return disturb(steps);
    }
  }

  void take_frames() {
    receiver_.advance_to(now_ + VideoReceiver::latency);
    receiver_.frames.drain([](const Frame& frame) {
      const auto pixels = static_cast<std::size_t>(frame.width) * frame.height;
      require(pixels > 0 && frame.data.size() % pixels == 0, "a frame holds whole pixels");
    });
  }

 private:
  using Burst = std::vector<std::uint8_t>;

  static std::optional<int> channel_of(int setup) {
    return setup < 128 ? std::nullopt : std::optional(setup % 4);
  }

  static csi2::Header header(Steps& steps) {
    const std::uint8_t identifier = steps.byte();
    return {static_cast<std::uint8_t>(identifier >> 6),
            static_cast<std::uint8_t>(identifier & 0x3F), steps.byte()};
  }

  void add(const Burst& packet) { burst_.insert(burst_.end(), packet.begin(), packet.end()); }

  /// The largest size stands for a line of standard-definition video, which may be woven.
  void add_long(Steps& steps) {
    const auto [channel, type, size] = header(steps);
    Burst payload(size == 255 ? 1440 : size);
    for (std::size_t i = 0; i < std::min<std::size_t>(payload.size(), 8); ++i) {
      payload[i] = steps.byte();
    }
    add(csi2::long_packet(channel, type, payload.data(), payload.size()));
  }

  void damage_burst(Steps& steps) {
    if (burst_.empty()) return;
    const std::size_t at = steps.byte() % burst_.size();
    burst_[at] ^= steps.byte();
    burst_.resize(burst_.size() - steps.below(4) % burst_.size());
  }

  Time tick() { return now_ += nanoseconds(2); }

  void show() {
    if (level_ == 1) receiver_.put(Stamped<Ppi>{tick(), ppi_});
    if (level_ == 2) receiver_.put(Stamped<DphyPins>{tick(), pins_});
  }

  void set_data(LaneState state, PinPair pair, Time hold) {
    for (int lane = 0; lane < lanes_; ++lane) {
      ppi_.data[lane] = {0, false, false, false, state};
      pins_.data[lane] = pair;
    }
    show();
    now_ += hold;
  }

  void start_clock() {
    set_data(LaneState::stop, {true, true}, 0);
    for (const auto& [state, pair] : {std::pair{LaneState::stop, PinPair{true, true}},
                                      {LaneState::other, {false, true}},
                                      {LaneState::other, {}},
                                      {LaneState::high_speed, {false, true, true}}}) {
      ppi_.clock = state;
      pins_.clock = pair;
      show();
      if (level_ == 0) receiver_.put(DphyEvent{tick(), now_, {}, clock_lane, state});
    }
  }

  /// One byte clock. `lane_at` gives what each lane carries.
  template <class LaneAt>
  void send_cycle(LaneAt lane_at) {
    for (int lane = 0; lane < lanes_; ++lane) ppi_.data[lane] = lane_at(lane);
    for (int half = 0; level_ == 1 && half < 2; ++half) {
      ppi_.byte_clock = half != 0;
      show();
    }
    for (int bit = 0; level_ == 2 && bit < 8; ++bit) {
      for (int lane = 0; lane < lanes_; ++lane) {
        const bool one = (ppi_.data[lane].data >> bit & 1) != 0;
        pins_.data[lane] = {one, !one, true};
      }
      show();
      std::swap(pins_.clock.p, pins_.clock.n);
      show();
    }
  }

  void send_signals(const Burst& bytes) {
    set_data(LaneState::other, {false, true}, nanoseconds(60));
    set_data(LaneState::other, {}, nanoseconds(70));
    for (int i = 0; i < 5; ++i) send_cycle([](int) { return PpiLane{}; });
    send_cycle([](int) { return PpiLane{hs_sync_byte, false, true, true}; });
    std::array<std::uint8_t, max_data_lanes> trail{};
    for (std::size_t first = 0; first < bytes.size() + 3 * lanes_; first += lanes_) {
      send_cycle([&](int lane) {
        if (first + lane >= bytes.size()) return PpiLane{trail[lane]};
        trail[lane] = bytes[first + lane] < 0x80 ? 0xFF : 0;
        return PpiLane{bytes[first + lane], true, true};
      });
    }
    set_data(LaneState::stop, {true, true}, nanoseconds(100));
  }

  void send_burst() {
    last_burst_ = std::exchange(burst_, {});
    work_left_ -= static_cast<int>(last_burst_.size() + 30) * (1 + 30 * level_ * level_);
    if (work_left_ < 0) return;
    if (level_ != 0) return send_signals(last_burst_);
    const Time start = tick();
    receiver_.put(DphyEvent{start, now_ += microseconds(30), last_burst_});
  }

  /// Puts any state on any lane.
  void disturb(Steps& steps) {
    const int lane = steps.below(max_data_lanes + 1) - 1;
    const std::uint8_t bits = steps.byte();
    const auto bit = [bits](int index) { return (bits >> index & 1) != 0; };
    const auto state = static_cast<LaneState>(bits >> 6);
    (lane == clock_lane ? pins_.clock : pins_.data[lane]) = {bit(0), bit(1), bit(2)};
    if (lane == clock_lane) ppi_.clock = state;
    if (lane != clock_lane) ppi_.data[lane] = {steps.byte(), bit(0), bit(1), bit(2), state};
    ppi_.byte_clock = bit(3);
    show();
    if (level_ == 0) receiver_.put(DphyEvent{tick(), now_, {}, lane, state});
  }

  int level_;  ///< `tlm`, `word` or `pins`.
  int lanes_;
  Csi2Receiver receiver_;
  Time now_ = 0;
  Ppi ppi_;
  DphyPins pins_;
  Burst burst_;
  Burst last_burst_;
  int work_left_ = 1'000'000;
};

}  // namespace

void fuzz_csi2(std::string_view bytes) {
  Steps steps(bytes);
  Csi2Link link(steps.byte());
  while (!steps.done()) link.step(steps);
  link.take_frames();
}

}  // namespace advsim::fuzz
