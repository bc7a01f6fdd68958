#define HOSTS_SOURCE
#include "models/base/time.hpp"

static int helper() { return hosts_time(); }

int one() { return helper(); }
