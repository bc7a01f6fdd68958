#include "tests/fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  advsim::fuzz::ADVSIM_FUZZER({bytes, size});
  return 0;
}
