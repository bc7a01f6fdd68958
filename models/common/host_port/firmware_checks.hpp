#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/host_port/wording.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/register_description.hpp"

// The findings about firmware that both families raise from their register descriptions.

namespace advsim::host_port {

/// A byte that is about to be written.
struct CheckedWrite {
  int map;
  std::uint8_t address;
  std::uint8_t held;
  std::uint8_t value;
  int vendor_bits;  ///< Those that the vendor's own settings change, which is no offence.
  bool documented;  ///< A public manual says which of the register's bits are reserved.
};

/// RESERVED-BIT-CHANGED, READ-ONLY-WRITTEN and FIELD-ONLY-STORED.
void check_write(Time now, const RegisterDescription& description, const FirmwareWatch& watch,
                 const CheckedWrite& write, Outbox<Finding>& findings);

/// Reserved or only-stored bits that the vendor's own settings change.
struct VendorBits {
  int map;
  std::uint8_t address;
  std::uint8_t mask;
};

template <class List>
int vendor_bits_in(const List& list, int map, std::uint8_t address) {
  for (const VendorBits& bits : list) {
    if (bits.map == map && bits.address == address) return bits.mask;
  }
  return 0;
}

/// "TOD, VBI_EN": the fields that have any of these bits.
std::string field_names(const RegisterDescription& description, int map, std::uint8_t address,
                        int mask);

/// Gathers the required writes that a chip's registers lack.
template <class Registers>
class MissingWrites {
 public:
  explicit MissingWrites(const Registers& registers) : registers_(registers) {}

  void need(const Changes& writes) {
    for (const FieldValue& write : writes) {
      if (registers_[write.field] != write.value) missing_.push_back(write);
    }
  }
  /// For those on whose value the sources differ: any but the reset value will do.
  void need_any(const Changes& writes) {
    static const Registers at_reset;
    for (const FieldValue& write : writes) {
      if (registers_[write.field] == at_reset[write.field]) missing_.push_back(write);
    }
  }
  const Changes& all() const { return missing_; }

 private:
  const Registers& registers_;
  Changes missing_;
};

/// Gives the i2ctransfer lines that make some changes.
using WritesFor = std::function<std::string(const Changes&)>;

/// REQUIRED-WRITE-MISSING and INTERRUPT-NOT-CLEARED: reports and dismisses what is due at `now`.
void report_overdue(Time now, const RegisterDescription& description, const Changes& missing,
                    const std::vector<PendingBits>& pending, const WritesFor& writes_for,
                    FirmwareWatch& watch, Outbox<Finding>& findings);

}  // namespace advsim::host_port
