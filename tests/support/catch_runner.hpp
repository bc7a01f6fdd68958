#pragma once

namespace advsim::test {

int run_catch(int argc, char** argv);

}  // namespace advsim::test
