#include "advsim/stimuli/host/script/spi_host.hpp"

#include <utility>

namespace advsim {

void SpiHost::begin(Time now, I2cTransfer transfer) {
  transfer_ = std::move(transfer);
  next_ = 0;
  result_ = {};
  begin_frame(now);
}

void SpiHost::advance_to(Time now, SpiTarget* target) {
  while (busy() && next_event() <= now) {
    const Time time = next_event();
    master_.advance_to(time, target);
    if (busy()) continue;
    end_frame();
    begin_frame(time);
  }
}

void SpiHost::begin_frame(Time now) {
  while (next_ < transfer_.size() && !busy()) {
    const auto& [address, is_read, bytes] = transfer_[next_++];
    if (record_.write.empty()) record_ = {now, address, {}, {}};
    reading_ = is_read;
    std::size_t count = bytes.size();
    if (is_read) {
      master_.begin_read(now, subaddress_, count);
    } else if (!bytes.empty()) {
      subaddress_ = bytes.front();
      if (--count > 0) master_.begin_write(now, subaddress_, {bytes.begin() + 1, bytes.end()});
    }
    subaddress_ = static_cast<std::uint8_t>(subaddress_ + count);

    if (busy() && record_.write.size() < 2) record_.time = master_.selected_at();
    if (!is_read) record_.write = bytes;
    if (!busy()) end_frame();
  }
}

// As on I2C, a write and the read that follows it make one record.
void SpiHost::end_frame() {
  if (reading_) {
    record_.read = master_.read_data();
    result_.read.insert(result_.read.end(), record_.read.begin(), record_.read.end());
  } else if (!record_.write.empty() && next_ < transfer_.size() && transfer_[next_].is_read) {
    return;
  }
  records.push(std::exchange(record_, {}));
}

}  // namespace advsim
