#include <tlm_utils/simple_target_socket.h>

#include <advsim/advsim.hpp>
#include <catch2/catch.hpp>
#include <list>
#include <map>
#include <set>

#include "advsim/models/common/parts/pins.hpp"

using namespace advsim;
using namespace sc_core;

namespace {

/// A user's CSI-2 receiver on a chip of its own.
struct Target : sc_module {
  enum class Habit { prompt, waits, annotates, non_blocking, slow, stuck, refuses };

  Adv7480Module chip{"chip"};
  Harness board;
  tlm_utils::simple_target_socket<Target> socket{"socket"};
  std::vector<std::vector<std::uint8_t>> packets;
  Habit habit;

  Target(const sc_module_name& name, Habit its_habit, const char* mode = "64x16")
      : sc_module(name),
        board("board", chip, std::string("--hdmi pattern:moving --mode ") + mode, {true, false}),
        habit(its_habit) {
    if (habit == Habit::non_blocking) {
      socket.register_nb_transport_fw(this, &Target::nb_transport_fw);
    } else {
      socket.register_b_transport(this, &Target::b_transport);
    }
    chip.mipi.tlm(socket);
  }

  void take(tlm::tlm_generic_payload& payload) {
    const std::uint8_t* bytes = payload.get_data_ptr();
    if (payload.is_write()) packets.emplace_back(bytes, bytes + payload.get_data_length());
    payload.set_response_status(habit == Habit::refuses ? tlm::TLM_BURST_ERROR_RESPONSE
                                                        : tlm::TLM_OK_RESPONSE);
  }

  void b_transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
    if (habit == Habit::waits) wait(2, SC_US);
    if (habit == Habit::stuck) wait(1000, SC_SEC);
    if (habit == Habit::annotates) delay += sc_time(2, SC_US);
    if (habit == Habit::slow) delay += sc_time(100, SC_US);
    take(payload);
  }

  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& /*phase*/,
                                     sc_time& delay) {
    take(payload);
    delay += sc_time(1, SC_US);
    return tlm::TLM_COMPLETED;
  }

  bool has(const char* id) const { return collect_findings(chip).has(id); }
};

}  // namespace

TEST_CASE("the CSI-2 socket gives every packet to a target that waits or is non-blocking") {
  using Habit = Target::Habit;
  Target prompt("prompt", Habit::prompt);
  std::list<Target> others;
  for (const Habit habit : {Habit::waits, Habit::annotates, Habit::non_blocking})
    others.emplace_back(sc_gen_unique_name("target"), habit);
  sc_start(70, SC_MS);
  const auto sent = prompt.packets;
  sc_start(100, SC_US);

  REQUIRE(sent.size() > 1000);
  for (Target& target : others) {
    CAPTURE(target.name());
    REQUIRE(target.packets.size() >= sent.size());
    target.packets.resize(sent.size());
    CHECK((target.packets == sent));
    CHECK_FALSE(collect_findings(target.chip).has(Severity::warning));
  }
}

TEST_CASE("the CSI-2 socket reports a bad response, and a target that is too slow") {
  Target refuses("refuses", Target::Habit::refuses);
  Target slow("slow", Target::Habit::slow);
  sc_start(70, SC_MS);
  CHECK((refuses.has("CSI2-TLM-RESPONSE") && !refuses.has("CSI2-TLM-SLOW")));
  CHECK((slow.has("CSI2-TLM-SLOW") && !slow.has("CSI2-TLM-RESPONSE")));
  // It is behind, and has lost nothing.
  REQUIRE(slow.packets.size() < refuses.packets.size());
  CHECK(std::equal(slow.packets.begin(), slow.packets.end(), refuses.packets.begin()));
}

TEST_CASE("the CSI-2 socket drops packets for a target that never returns") {
  Target stuck("stuck", Target::Habit::stuck, "1080p60");
  CHECK_THROWS_WITH(sc_start(2, SC_SEC), Catch::Contains("CSI2-TLM-DROPPED"));
  CHECK(stuck.has("CSI2-TLM-SLOW"));
}

TEST_CASE("a chip module owns a port for each pin, under the data sheet's name") {
  std::list<Adv728xModule> decoders;
  for (const PartInfo& info : parts_of(Family::adv728x))
    decoders.emplace_back(std::string(info.name).c_str(), info.part);
  Adv7480Module receiver("adv7480");
  CHECK(sc_find_object("adv7281.RESET") == &decoders.front().RESET);
  CHECK(sc_find_object("adv7282a-m.CLKP") == &decoders.back().mipi().pins.CLK.P);
  CHECK(sc_find_object("adv7480.DA3N") == &receiver.mipi.pins.D[3].N);
  CHECK(sc_find_object("adv7480.P7_IN") == &receiver.pixel_in.pins.P[7]);

  for (const PartInfo& info : part_table) {
    // These carry nothing in the model.
    const std::set<std::string> absent{
        "DGND", "EPAD", "GND", "TEST", "VREFP", "VREFN", is_adv728x(info.part) ? "XTALP" : "XTALN"};
    for (const PartPin& pin : pins_of(info.part)) {
      for (int bit = 0; bit < pin.width; ++bit) {
        const std::string path =
            std::string(info.name) + "." + pin.name + (pin.width > 1 ? std::to_string(bit) : "");
        CAPTURE(path);
        CHECK((dynamic_cast<sc_port_base*>(sc_find_object(path.c_str())) == nullptr) ==
              (absent.count(pin.name) == 1));
      }
    }
  }
  // SystemC renames an object whose name is taken, with a warning.
  CHECK(sc_report_handler::get_count(SC_WARNING) == 0);
}

TEST_CASE("set_rule_policy and a Harness keep each other's rules, in either order") {
  sc_report_handler::set_actions(SC_FATAL, SC_DO_NOTHING);
  struct Top : sc_module {
    Adv728xModule chip{"chip", Part::adv7281};
    std::optional<Harness> board;
    Top(const sc_module_name& name, bool harness_first) : sc_module(name) {
      const auto own = [this] { set_rule_policy(chip, RulePolicy().waive("LLC-TRISTATED")); };
      if (!harness_first) own();
      board.emplace("board", chip, "--waive POWERED-DOWN --fatal *-TRISTATED", HarnessParts{false});
      if (harness_first) own();
    }
  } first("first", true), second("second", false);
  sc_start(1, SC_MS);
  for (Top* top : {&first, &second}) {
    top->chip.diagnose();
    std::map<std::string, Severity> found;
    const FindingLog log = collect_findings(*top);
    for (const Finding& finding : log.all()) found[finding.id] = finding.severity;
    CHECK(found.at("LLC-TRISTATED") == Severity::note);
    CHECK(found.at("POWERED-DOWN") == Severity::note);
    CHECK(found.at("PIXELS-TRISTATED") == Severity::error);
  }
}

TEST_CASE("set_rule_policy warns of a pattern that no finding can match") {
  Adv728xModule chip("chip", Part::adv7281);
  sc_report_handler::set_actions(SC_WARNING, SC_THROW);
  CHECK_NOTHROW(set_rule_policy(chip, RulePolicy().make_fatal("i2c-tim*:t5")));
  CHECK_THROWS_WITH(set_rule_policy(chip, RulePolicy().make_fatal("I2C-TIMNG")),
                    Catch::Contains("did you mean 'I2C-TIMING'"));
}
