#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/core/level.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/spi/bus.hpp"

namespace advsim {

using SpiBytes = std::vector<std::uint8_t>;

/// How a master draws a frame. It need not meet the data sheet; the defaults do, at 10 MHz.
struct SpiTiming {
  int mode = 0;
  Time period = nanoseconds(100);
  Time cs_lead = nanoseconds(50);    ///< SPI_CS falling to the first edge of SPI_SCLK.
  Time cs_lag = nanoseconds(50);     ///< The last edge to SPI_CS rising.
  Time cs_high = nanoseconds(100);   ///< Before each frame.
  std::optional<Time> high{};        ///< Of SPI_SCLK; half the period unless given.
  std::optional<Time> mosi_setup{};  ///< Before the active edge; from the other edge unless given.
};

/// An SPI master. At `tlm` it calls a target; at the other levels it drives wires. A slave acts at
/// the same times either way.
///
/// Wiring for wires: at each event of either side call advance_to(), pass drive() to the slave,
/// then its SPI_MISO to set_miso().
class SpiMaster {
 public:
  /// Throws InputError for a mode outside 0 to 3, or times that cannot be drawn at all.
  explicit SpiMaster(Level level = Level::tlm, const SpiTiming& timing = {});

  /// Begins a frame of any bytes. It lasts until SPI_CS has risen again.
  void begin(Time now, SpiBytes bytes);
  // Frames for the ADV7480's CBUS map.
  void begin_write(Time now, std::uint8_t address, const SpiBytes& data);
  void begin_read(Time now, std::uint8_t address, std::size_t count);

  bool busy() const { return !steps_.empty(); }
  /// When SPI_CS falls in the present or last frame.
  Time selected_at() const { return selected_at_; }
  /// A byte for each one sent, 0xFF where nothing drove SPI_MISO.
  const SpiBytes& received() const { return received_; }
  /// What the last begin_read() got.
  SpiBytes read_data() const;

  void advance_to(Time now, SpiTarget* target = nullptr);
  Time next_event() const { return steps_.next_due(); }

  SpiLines drive() const { return lines_; }
  void set_miso(bool level) { miso_ = level; }

 private:
  enum class Action { select, sclk, mosi, sample, exchange, end };
  struct Step {
    Action action;
    std::size_t value = 0;  ///< A level, or the index of a byte.
  };

  void run(Time now, Step step, SpiTarget* target);

  bool on_wires_;
  SpiTiming timing_;
  SpiMode mode_;
  Time first_half_;  ///< Of a cycle of SPI_SCLK.
  Schedule<Step> steps_;
  SpiBytes sent_;
  SpiBytes received_;
  Time selected_at_ = 0;
  SpiLines lines_;
  bool miso_ = true;
};

}  // namespace advsim
