#pragma once

// The host's own, at a path that advsim must not look at.
#ifndef HOSTS_SOURCE
#error "advsim included the host's header"
#endif

inline int hosts_time() { return 7; }
