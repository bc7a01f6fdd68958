#pragma once

#include <cstddef>
#include <cstdint>

#include "advsim/models/core/block_module.hpp"
#include "advsim/stimuli/host/spi/master.hpp"
#include "advsim/stimuli/host/spi/master_ports_module.hpp"

namespace advsim {

/// An SPI master for a bench's own threads. Each call takes its bus time, and calls from several
/// threads take turns.
class SpiMasterModule : public BlockModule, public SpiMasterPorts {
 public:
  explicit SpiMasterModule(const sc_core::sc_module_name& name, const SpiTiming& timing = {});

  // For the ADV7480's CBUS map.
  void write(std::uint8_t address, const SpiBytes& data);
  SpiBytes read(std::uint8_t address, std::size_t count = 1);

  /// One frame of any bytes. Returns a byte for each.
  SpiBytes transfer(const SpiBytes& bytes);

 private:
  void end_of_elaboration() override;
  Time step(Time now) override;
  void await_idle();

  SpiTiming timing_;
  SpiMaster master_;
  sc_core::sc_mutex turn_{"turn"};
  sc_core::sc_event idle_;
};

}  // namespace advsim
