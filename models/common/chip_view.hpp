#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/register_description.hpp"
#include "advsim/models/core/register_usage.hpp"

namespace advsim {

/// What anybody may ask of a chip, of whichever family and however it is wired. Nothing here
/// changes the chip, or takes a transfer.
class ChipView {
 public:
  /// A kind of mode and its value, such as "standard" and "pal".
  using Mode = std::pair<std::string, std::string>;

  virtual ~ChipView() = default;

  virtual Part part() const = 0;
  /// The input that the output is routed from has a picture.
  virtual bool locked() const = 0;
  virtual bool free_running() const = 0;

  /// Every present reason for no frames, or only free-run, each with its cure.
  virtual std::vector<Finding> diagnose(Time now) const = 0;
  /// Likewise for no sound. Throws InputError for a part that has none.
  virtual std::vector<Finding> diagnose_audio(Time now) const = 0;

  /// What firmware would read, with none of a read's side effects.
  virtual std::uint8_t peek(Time now, int map, std::uint8_t address) const = 0;
  virtual const RegisterUsage& usage() const = 0;
  /// For coverage.
  virtual std::vector<Mode> modes(Time now) const = 0;

  virtual bool reset_pin() const = 0;
  virtual bool alsb_pin() const = 0;
  /// The level of an interrupt pin, counted from 0, with its pull-up.
  virtual bool intrq(int index) const = 0;
  /// The level of GPO0 to GPO2, HPD or VBUS_EN. The part must have the pin.
  virtual bool output_pin(std::string_view name) const = 0;

  virtual PowerDraw power_draw(const Thermal& thermal) const = 0;
};

inline int peek_field(const ChipView& chip, Time now, const Field& field) {
  return field_value(field,
                     [&](std::uint8_t address) { return chip.peek(now, field.map(), address); });
}

}  // namespace advsim
