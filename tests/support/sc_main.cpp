#include <cstdlib>
#include <systemc>

#include "tests/support/catch_runner.hpp"

int sc_main(int argc, char** argv) { return advsim::test::run_catch(argc, argv); }

int main(int argc, char** argv) {
  setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
  return sc_core::sc_elab_and_sim(argc, argv);
}
