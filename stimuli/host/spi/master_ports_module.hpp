#pragma once

#include <string>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/spi/bus_module.hpp"

namespace advsim {

/// The bus side of a module that holds an SPI master. Bind either `spi_target`, for `tlm` level, or
/// the pins.
class SpiMasterPorts {
 public:
  sc_core::sc_port<SpiTargetIf, 1, sc_core::SC_ZERO_OR_MORE_BOUND> spi_target{"spi_target"};

  OutPin<bool> SPI_CS{"SPI_CS"};
  OutPin<bool> SPI_SCLK{"SPI_SCLK"};
  OutPin<bool> SPI_MOSI{"SPI_MOSI"};
  InPin<bool> SPI_MISO{"SPI_MISO", true};

 protected:
  /// From the end of elaboration. Throws InputError for a mixture of the two levels.
  Level spi_level(const std::string& owner) const {
    const int pins = SPI_CS.size() + SPI_SCLK.size() + SPI_MOSI.size();
    if (pins == 0) return Level::tlm;
    if (pins != 3 || spi_target.size() != 0) {
      throw InputError(owner, "bind either spi_target, or all of SPI_CS, SPI_SCLK, SPI_MOSI");
    }
    return Level::pins;
  }

  SpiTarget* bound_spi_target() { return spi_target.size() == 0 ? nullptr : spi_target[0]; }

  void drive_spi(SpiLines lines) {
    SPI_CS.write(lines.cs);
    SPI_SCLK.write(lines.sclk);
    SPI_MOSI.write(lines.mosi);
  }
};

/// The four wires between a master and a slave that both use the data sheet's pin names.
struct SpiWires {
  sc_core::sc_signal<bool> SPI_CS{"SPI_CS_wire", true};
  sc_core::sc_signal<bool> SPI_SCLK{"SPI_SCLK_wire"};
  sc_core::sc_signal<bool> SPI_MOSI{"SPI_MOSI_wire"};
  sc_core::sc_signal<bool> SPI_MISO{"SPI_MISO_wire", true};

  template <class Device>
  void attach(Device& device) {
    device.SPI_CS(SPI_CS);
    device.SPI_SCLK(SPI_SCLK);
    device.SPI_MOSI(SPI_MOSI);
    device.SPI_MISO(SPI_MISO);
  }
};

}  // namespace advsim
