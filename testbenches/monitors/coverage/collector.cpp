#include "advsim/testbenches/monitors/coverage/collector.hpp"

#include <algorithm>

#include "advsim/testbenches/monitors/coverage/fields.hpp"

namespace advsim {

namespace {

/// The counts of a field's busiest register, and its bits from all of them.
Coverage::FieldUse use_of(const FieldInfo& field, const RegisterUsage& usage) {
  Coverage::FieldUse sum;
  const auto count = [&sum](const RegisterUsage::Use& use) {
    sum.reads = std::max(sum.reads, use.reads);
    sum.writes = std::max(sum.writes, use.writes);
  };
  for (const BitRange& range : field.bits) {
    const RegisterUsage::Use use = usage.at(field.bits.map(), range.address);
    count(use);
    sum.ones = sum.ones << range.width() | (use.ones & range.mask()) >> range.lsb;
    sum.zeros = sum.zeros << range.width() | (use.zeros & range.mask()) >> range.lsb;
  }
  for (int i = 1; i < field.array_bytes; ++i) {
    const RegisterUsage::Use use = usage.at(field.bits.map(), field.bits.address() + i);
    count(use);
    sum.ones |= use.ones;
    sum.zeros |= use.zeros;
  }
  // Those went to another field in the same register.
  if (field.access == Access::ro) return {sum.reads, 0, 0, 0};
  if (field.access == Access::wo) sum.reads = 0;
  return sum;
}

}  // namespace

void CoverageCollector::sample(Time now, const ChipView& chip) {
  if (now < next_sample_) return;
  next_sample_ = (now / period + 1) * period;
  for (ChipView::Mode& mode : chip.modes(now)) modes_.insert(std::move(mode));
}

Coverage CoverageCollector::result(const ChipView& chip, const FindingLog& findings,
                                   const MarginLog& margins) const {
  Coverage coverage;
  coverage.runs = 1;
  const std::string name(name_of(chip.part()));
  Coverage::Chip& ours = coverage.chips[name];
  for (const auto& [path, field] : fields_of(name)) {
    const Coverage::FieldUse use = use_of(*field, chip.usage());
    if (use.reads + use.writes != 0) ours.fields[path] = use;
  }
  for (const auto& [kind, value] : modes_) ours.modes[kind][value] = 1;
  for (const Finding& finding : findings.all()) coverage.rules[finding.id].raised += finding.count;
  for (const Margin& margin : margins.all()) coverage.rules[margin.id].measured += margin.count;
  return coverage;
}

}  // namespace advsim
