#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/tmds/deserialiser.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"
#include "advsim/models/protocols/mhl/channel_order.hpp"
#include "advsim/models/protocols/mhl/pair.hpp"

namespace advsim::mhl {

/// As MHL_TMDS_REFUSED numbers them.
enum class Refusal { none, clock, packed_pixel };

/// Turns the one pair into HDMI's three channels. Each word has the time of the clock edge whose
/// period holds the start of its last character. Feed it at one level only.
class PairReceiver {
 public:
  /// Periods that begin while it is off are dropped, and it starts off.
  void enable(Time time, bool on) { enabled_.set({time, on}); }

  void put(Time now, const MhlRun& run);
  void put(Time now, const MhlWord& signals);
  void put(Time now, const MhlLevels& levels);

  Time next_event() const;
  void advance_to(Time now);

  Outbox<TmdsRun> runs;  ///< Pass these on in the instant in which they appear.
  Outbox<Stamped<Refusal>> refusals;
  Outbox<Finding> findings;

 private:
  void follow_clock(Time now, bool level);
  void end_period();
  void end_serial_period();
  void release_serial();
  void pass(Time edge, std::uint32_t characters);
  void refuse(Time first, Time last, Refusal refusal, double hertz);
  void end_refusal();
  Time clock_deadline() const;
  Time refusal_deadline() const;

  Timeline<bool> enabled_{false};
  ChannelOrder order_;
  Refusal refusal_ = Refusal::none;
  Time refused_until_ = -1;

  // The period in hand, at `word` and `pins` level.
  bool clock_ = false;
  Time edge_ = never;
  Time period_ = 0;
  bool strobe_ = false;
  std::vector<std::uint32_t> characters_;

  bool serial_ = false;
  bool data_ = false;
  std::vector<Stamped<bool>> changes_;
  tmds::SerialLane lane_;
  std::int64_t periods_ = 0;
  Time held_edge_ = never;  ///< Of the period before, whose last character may still be arriving.
};

}  // namespace advsim::mhl
