#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdcp/keys.hpp"
#include "advsim/stimuli/hdmi/hdcp/messages.hpp"
#include "advsim/stimuli/hdmi/hdcp/options.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"

namespace advsim {

/// How a source's HDCP has gone so far.
struct HdcpStatus {
  bool authenticated = false;  ///< Now, and with a repeater's list checked.
  int authentications = 0;
  int ri_matches = 0;  ///< Not counting R0.
  int pj_matches = 0;
  int failures = 0;
  std::vector<hdcp::Ksv> ksvs;  ///< The last Bksv, then those of a repeater's list.
};

namespace hdcp_tx {

/// A source's HDCP on DDC: the three parts of authentication, as one transfer after another.
class Authenticator {
 public:
  /// After a failed authentication. After a failed link check it starts over at once.
  static constexpr Time retry_pause = milliseconds(100);
  static constexpr Time ready_poll_period = milliseconds(10);
  static constexpr Time longest_wait_for_ready = seconds(5);
  /// What a receiver is given from a new Ri or Pj on the wire until the read of it begins.
  static constexpr Time settling = microseconds(75);
  /// An order acts this much later, since a word may be made just ahead of its time.
  static constexpr Time order_notice = microseconds(1);

  explicit Authenticator(const HdcpOptions& options);

  /// Whether there is a receiver and a picture for it. Each rise starts an authentication.
  void set_wanted(Time now, bool wanted);
  void put(const Stamped<CheckValue>& value);

  /// When begin_transfer() is next due. Ask while no transfer is under way.
  Time next_transfer() const;
  /// Nothing if what was due has turned out not to need one.
  std::optional<I2cTransfer> begin_transfer(Time now);
  void end_transfer(Time now, const I2cResult& result);

  const HdcpStatus& status() const { return status_; }

  Outbox<Stamped<Order>> orders;
  Outbox<Finding> findings;

 private:
  /// Each is one transfer.
  enum class Step { none, bksv, bcaps, ainfo, an, aksv, r0, ready, bstatus, list, v, ri, pj };
  struct Check {
    int value = 0;
    Time due = never;
  };

  I2cTransfer transfer_of(Step step) const;
  void take_check_values(Time now);
  void first_part(Time now, Step step, std::uint64_t value);
  void second_part(Time now, Step step, std::uint64_t value, const I2cBytes& bytes);
  void check_link(Time now, Step step, int value);
  void plan(Step step, Time due);
  void succeed();
  void fail(Finding finding, Time pause);
  void abandon(Time now);

  HdcpOptions options_;
  hdcp::KeySet keys_;
  HdcpStatus status_;
  bool wanted_ = false;

  Step next_ = Step::none;
  Time next_due_ = never;
  Step under_way_ = Step::none;

  int attempts_ = 0;  ///< Begun or abandoned, which numbers the orders.
  bool wrong_key_ = false;
  std::uint64_t an_ = 0;
  bool repeater_ = false;
  bool features_1_1_ = false;
  std::optional<hdcp::Session> session_;
  Time ready_deadline_ = never;
  int bstatus_ = 0;
  I2cBytes list_;

  Schedule<CheckValue> check_values_;
  Check ri_;
  Check pj_;
  int pj_misses_ = 0;
};

}  // namespace hdcp_tx
}  // namespace advsim
