// Clocks show simulated time, and sleeps let it pass. Once the command has ended, all is real
// again.

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "advsim/testbenches/frontends/exec/preload/preload.h"

static const int64_t microsecond = 1000;
static const int64_t millisecond = 1000000;
static const int64_t second = 1000000000;
/// A longer wait means "for ever", and stays real.
static const int64_t longest_wait = INT64_C(1000000000) * 3600 * 24;
static const int64_t no_time = -1;

static struct timespec to_timespec(int64_t ns) {
  return (struct timespec){(time_t)(ns / second), (long)(ns % second)};
}

/// `no_time` if it is null or invalid, or too late to count in ns.
static int64_t to_ns(const struct timespec* time) {
  if (time == NULL || time->tv_sec < 0 || time->tv_sec >= INT64_MAX / second || time->tv_nsec < 0 ||
      time->tv_nsec >= second) {
    return no_time;
  }
  return time->tv_sec * second + time->tv_nsec;
}

static bool is_date(clockid_t clock) {
  return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE;
}

static bool is_simulated(clockid_t clock) {
  return is_date(clock) || clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
         clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME;
}

static int64_t reading(const struct ExecReply* reply, clockid_t clock) {
  return reply->now + (is_date(clock) ? reply->epoch : 0);
}

/// False once the command has ended.
static bool ask_time(struct ExecReply* reply) {
  struct Exchange call = {.request = {.operation = exec_now}};
  const bool answered = exchange(&call) == 0;
  *reply = call.reply;
  return answered;
}

static int sleep_until(int64_t end, const sigset_t* mask) {
  struct Exchange call = {.request = {.operation = exec_sleep, .who = gettid(), .value = end},
                          .mask = mask};
  return exchange(&call);
}

/// A wait in simulated time. `length` is `no_time` if it must stay real.
struct Wait {
  int64_t end;
  int64_t length;
};

static struct Wait wait_for(int64_t length) {
  struct ExecReply reply;
  if (length <= 0 || length > longest_wait || !ask_time(&reply)) return (struct Wait){0, no_time};
  return (struct Wait){reply.now + length, length};
}

static struct Wait wait_until(clockid_t clock, const struct timespec* deadline) {
  struct ExecReply reply;
  const int64_t end = to_ns(deadline);
  if (!is_simulated(clock) || end == no_time || !ask_time(&reply)) return (struct Wait){0, no_time};
  const int64_t length = end > reading(&reply, clock) ? end - reading(&reply, clock) : 0;
  return (struct Wait){reply.now + length, length};
}

/// Returns 0 or EINTR. `left` may be null.
static int sleep_through(struct Wait wait, struct timespec* left, const sigset_t* mask) {
  const int result = wait.length > longest_wait ? -ERANGE : sleep_until(wait.end, mask);
  if (result == 0) return 0;
  struct timespec rest = to_timespec(wait.length);
  struct ExecReply reply;
  if (result != -EINTR) return REAL(clock_nanosleep)(CLOCK_MONOTONIC, 0, &rest, left);
  if (ask_time(&reply)) rest = to_timespec(wait.end > reply.now ? wait.end - reply.now : 0);
  if (left != NULL) *left = rest;
  return EINTR;
}

// Clocks

/// Reading a clock takes no time, so that it leaves a run's times alone. But a thread that reads
/// the same time over and over is in a delay loop, and gets steps of a 64th of its wait so far.
static bool read_clock(clockid_t clock, struct timespec* time) {
  enum { free_reads = 200 };
  static __thread struct {
    int64_t began;
    int64_t seen;
    int reads;
  } loop __attribute__((tls_model("initial-exec")));

  struct ExecReply reply;
  if (!is_simulated(clock) || !ask_time(&reply)) return false;
  if (reply.now != loop.seen) {
    loop.began = reply.now;
    loop.reads = 0;
  } else if (loop.reads < free_reads) {
    ++loop.reads;
  } else {
    const int64_t share = (reply.now - loop.began) / 64;
    sleep_until(reply.now + microsecond + (share < millisecond ? share : millisecond), NULL);
    if (!ask_time(&reply)) return false;
  }
  loop.seen = reply.now;
  *time = to_timespec(reading(&reply, clock));
  return true;
}

int clock_gettime(clockid_t clock, struct timespec* time) {
  return read_clock(clock, time) ? 0 : REAL(clock_gettime)(clock, time);
}

static void store_timeval(struct timeval* result, struct timespec time) {
  if (result != NULL) *result = (struct timeval){time.tv_sec, time.tv_nsec / microsecond};
}

int gettimeofday(struct timeval* time, void* zone) {
  const int result = REAL(gettimeofday)(time, zone);
  struct timespec now;
  if (result == 0 && read_clock(CLOCK_REALTIME, &now)) store_timeval(time, now);
  return result;
}

time_t time(time_t* result) {
  struct timespec now;
  if (!read_clock(CLOCK_REALTIME, &now)) return REAL(time)(result);
  if (result != NULL) *result = now.tv_sec;
  return now.tv_sec;
}

int timespec_get(struct timespec* time, int base) {
  return base == TIME_UTC && read_clock(CLOCK_REALTIME, time) ? base
                                                              : REAL(timespec_get)(time, base);
}

// Sleeps

int clock_nanosleep(clockid_t clock, int flags, const struct timespec* time,
                    struct timespec* left) {
  const bool absolute = (flags & TIMER_ABSTIME) != 0;
  const struct Wait wait =
      absolute ? wait_until(clock, time) : wait_for(is_simulated(clock) ? to_ns(time) : no_time);
  if (wait.length == no_time) return REAL(clock_nanosleep)(clock, flags, time, left);
  return sleep_through(wait, absolute ? NULL : left, NULL);
}

int nanosleep(const struct timespec* time, struct timespec* left) {
  return as_libc_result(-clock_nanosleep(CLOCK_MONOTONIC, 0, time, left));
}

int usleep(useconds_t count) {
  const struct timespec time = to_timespec(count * microsecond);
  return nanosleep(&time, NULL);
}

unsigned sleep(unsigned count) {
  struct timespec time = {count, 0};
  return nanosleep(&time, &time) == 0 ? 0 : (unsigned)time.tv_sec;
}

// Waits for something else take real time. If one times out, as much simulated time has passed.

static int after_waiting(struct Wait wait, bool timed_out, int result) {
  if (timed_out && wait.length != no_time && wait.length <= longest_wait) {
    sleep_until(wait.end, NULL);
  }
  return result;
}

int ppoll(struct pollfd* files, nfds_t count, const struct timespec* timeout,
          const sigset_t* mask) {
  const struct Wait wait = wait_for(to_ns(timeout));
  if (count == 0 && wait.length != no_time) return as_libc_result(-sleep_through(wait, NULL, mask));
  const int ready = REAL(ppoll)(files, count, timeout, mask);
  return after_waiting(wait, ready == 0, ready);
}

int poll(struct pollfd* files, nfds_t count, int timeout) {
  if (timeout <= 0) return REAL(poll)(files, count, timeout);
  const struct timespec time = to_timespec(timeout * millisecond);
  return ppoll(files, count, &time, NULL);
}

int __poll_chk(struct pollfd* files, nfds_t count, int timeout, size_t room) {
  if (count > room / sizeof *files) return REAL(__poll_chk)(files, count, timeout, room);
  return poll(files, count, timeout);
}

static bool none_in(int count, const fd_set* set) {
  for (int fd = 0; set != NULL && fd < count; ++fd) {
    if (FD_ISSET(fd, set)) return false;
  }
  return count >= 0;
}

int pselect(int count, fd_set* in, fd_set* out, fd_set* errors, const struct timespec* timeout,
            const sigset_t* mask) {
  const struct Wait wait = wait_for(to_ns(timeout));
  if (wait.length != no_time && none_in(count, in) && none_in(count, out) &&
      none_in(count, errors)) {
    return as_libc_result(-sleep_through(wait, NULL, mask));
  }
  const int ready = REAL(pselect)(count, in, out, errors, timeout, mask);
  return after_waiting(wait, ready == 0, ready);
}

int select(int count, fd_set* in, fd_set* out, fd_set* errors, struct timeval* timeout) {
  const bool sane = timeout != NULL && timeout->tv_sec >= 0 && timeout->tv_usec >= 0 &&
                    timeout->tv_sec <= longest_wait / second &&
                    timeout->tv_usec <= longest_wait / microsecond;
  const struct Wait wait =
      wait_for(sane ? timeout->tv_sec * second + timeout->tv_usec * microsecond : no_time);
  if (wait.length != no_time && none_in(count, in) && none_in(count, out) &&
      none_in(count, errors)) {
    struct timespec left = {0, 0};
    const int error = sleep_through(wait, &left, NULL);
    store_timeval(timeout, left);
    return as_libc_result(-error);
  }
  const int ready = REAL(select)(count, in, out, errors, timeout);
  return after_waiting(wait, ready == 0, ready);
}

int epoll_pwait(int fd, struct epoll_event* events, int most, int timeout, const sigset_t* mask) {
  const struct Wait wait = wait_for(timeout * millisecond);
  const int ready = REAL(epoll_pwait)(fd, events, most, timeout, mask);
  return after_waiting(wait, ready == 0, ready);
}

int epoll_wait(int fd, struct epoll_event* events, int most, int timeout) {
  return epoll_pwait(fd, events, most, timeout, NULL);
}

// The kernel knows nothing of simulated time, so a deadline must be moved to its clock.

static struct timespec real_deadline(struct Wait wait, clockid_t clock,
                                     const struct timespec* deadline) {
  struct timespec now;
  if (wait.length == no_time || REAL(clock_gettime)(clock, &now) != 0) return *deadline;
  const int64_t room = INT64_MAX - to_ns(&now);
  return to_timespec(to_ns(&now) + (wait.length < room ? wait.length : room));
}

int sem_clockwait(sem_t* semaphore, clockid_t clock, const struct timespec* deadline) {
  const struct Wait wait = wait_until(clock, deadline);
  const struct timespec end = real_deadline(wait, clock, deadline);
  const int result = REAL(sem_clockwait)(semaphore, clock, &end);
  return after_waiting(wait, result != 0 && errno == ETIMEDOUT, result);
}

int sem_timedwait(sem_t* semaphore, const struct timespec* deadline) {
  return sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}

int pthread_cond_clockwait(pthread_cond_t* condition, pthread_mutex_t* mutex, clockid_t clock,
                           const struct timespec* deadline) {
  const struct Wait wait = wait_until(clock, deadline);
  const struct timespec end = real_deadline(wait, clock, deadline);
  const int result = REAL(pthread_cond_clockwait)(condition, mutex, clock, &end);
  return after_waiting(wait, result == ETIMEDOUT, result);
}

int pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                           const struct timespec* deadline) {
  // A condition does not tell which clock it has, but no uptime is as large as a date.
  const clockid_t clock = deadline->tv_sec > second ? CLOCK_REALTIME : CLOCK_MONOTONIC;
  return pthread_cond_clockwait(condition, mutex, clock, deadline);
}
