#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "advsim/models/adv7480/control/control_module.hpp"
#include "advsim/models/adv7480/tmds/receiver_module.hpp"
#include "advsim/models/protocols/hdcp/shared_ddc_module.hpp"
#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/stimuli/hdmi/source_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/stimuli/host/i2c/master_module.hpp"
#include "tests/stimuli/hdmi/hdcp/rig.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {
namespace {

/// A source and a repeater with one device behind it.
class DdcBench : public sc_core::sc_module {
 public:
  HdmiSourceModule source{"source", HdmiSource("pattern:bars", hdcp_options("wait=2ms,1.1"))};
  Adv7480ControlModule control{"control"};
  std::vector<I2cRecord> records;
  std::string vcd =
      "$timescale 100 ns $end\n$var wire 1 c SCL $end\n$var wire 1 d SDA $end\n"
      "$enddefinitions $end\n";

  DdcBench(const sc_core::sc_module_name& name, Level level) : sc_module(name) {
    control.settings(tmds_.settings);
    tmds_.readback(control.readback);
    shared_.edid(control.ddc);
    shared_.hdcp(tmds_.hdcp_port);
    slave_.target(shared_.ddc);
    if (level == Level::pins) {
      bus_.attach_slave(slave_);
      bus_.attach_master(source);
    } else {
      source.targets(shared_.ddc);
    }

    host_.targets(control.i2c);
    source.tmds.tlm(tmds_.rx.tlm);
    source.five_volts(five_volts_);
    control.RX_5V(five_volts_);
    control.HPD(hot_plug_);
    source.hot_plug(hot_plug_);
    source.records(records_);
    SC_HAS_PROCESS(DdcBench);
    SC_THREAD(firmware);
    SC_METHOD(note_wires);
    sensitive << bus_.SCLK << bus_.SDATA;
  }

  void note_wires() {
    vcd += fmt::format("#{}\n{:d}c\n{:d}d\n", sc_core::sc_time_stamp().value() / nanoseconds(100),
                       bus_.SCLK.read(), bus_.SDATA.read());
  }

 private:
  void firmware() {
    constexpr std::uint8_t io_map = 0x70;
    constexpr std::uint8_t repeater_map = 0x32;
    wait(5, sc_core::SC_MS);
    for (const I2cTransfer& messages : start_up_transfers()) {
      messages.empty() ? wait(5, sc_core::SC_MS) : void(host_.transfer(messages));
    }
    host_.write(repeater_map, 0x40, 0xC3);
    while ((host_.read(io_map, 0x8F).read.at(0) & 0x08) == 0) wait(1, sc_core::SC_MS);
    host_.transfer({I2cMessage::write(repeater_map, {0x80, 0x01, 0xF4, 0x97, 0x26, 0xE7})});
    host_.transfer({I2cMessage::write(repeater_map, {0x41, 0x01, 0x01})});
    host_.write(repeater_map, 0x69, 0x01);
  }

  TmdsReceiverModule tmds_{"tmds"};
  SharedDdcModule shared_{"shared"};
  I2cSlaveModule slave_{"slave"};
  I2cBusModule bus_{"bus"};
  I2cMasterModule host_{"host"};
  sc_core::sc_signal<bool> five_volts_;
  sc_core::sc_signal<bool> hot_plug_;
  In<I2cRecord> records_{"records", [this](const I2cRecord& record) { records.push_back(record); }};
};

TEST_CASE("EDID and HDCP share DDC at both levels, and sigrok reads the wires as what was sent") {
  DdcBench calls("calls", Level::tlm);
  DdcBench wires("wires", Level::pins);
  sc_core::sc_start(120, sc_core::SC_MS);
  CHECK((calls.records == wires.records));
  const HdcpStatus status = wires.source.source().hdcp_status();
  CHECK((status.authenticated && status.failures == 0 && status.ri_matches > 0));
  CHECK(status.ksvs == std::vector<hdcp::Ksv>{0x511EF21ACD, 0xE72697F401});
  CHECK(wires.source.source().edid() == default_edid());

  wires.note_wires();
  const TempDir folder;
  const std::string file = folder.write("ddc.vcd", wires.vcd);
  const auto decode = [&](const char* decoders, const char* annotations) {
    return run_command({"sigrok-cli", "-I", "vcd", "-i", file, "-P", decoders, "-A", annotations})
        .output;
  };
  std::string sent;
  for (const I2cRecord& record : wires.records) {
    for (const int byte : record.write) sent += fmt::format("i2c-1: Data write: {:02X}\n", byte);
    for (const int byte : record.read) sent += fmt::format("i2c-1: Data read: {:02X}\n", byte);
  }
  // The run may have ended within a transfer.
  CHECK_THAT(decode("i2c:scl=SCL:sda=SDA", "i2c=data-write:data-read"), Catch::StartsWith(sent));

  const std::string summary = decode("i2c:scl=SCL:sda=SDA,hdcp", "hdcp");
  CAPTURE(summary);
  std::size_t place = 0;
  for (const char* step :
       {"Bksv", "Bcaps", "Ainfo", "An - ", "Aksv", "Ri' - ", "Bcaps",
        "Bstatus, 1 devices, depth 1, hdmi mode True", "KSV FIFO", "V'H0", "Pj'"}) {
    CAPTURE(step);
    place = summary.find(std::string("1.4 ") + step, place);
    REQUIRE(place != summary.npos);
  }
}

}  // namespace
}  // namespace advsim::test
