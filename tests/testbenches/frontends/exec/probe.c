// Uses an ADV7282A-M on /dev/i2c-0 in every way that a C program can. The argument names the part
// to run; each failed check is printed.

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static int failures;

static void check(int holds, const char* text, int line) {
  if (holds) return;
  printf("line %d: %s (errno %d)\n", line, text, errno);
  ++failures;
}

#define CHECK(condition) check(condition, #condition, __LINE__)
#define FAILS(call, error) CHECK((call) == -1 && errno == (error))

static const char* const device = "/dev/i2c-0";
static volatile int read_write = O_RDWR;  // Not constants, so the calls are the fortified ones.
static volatile size_t one = 1;

static int with_chip(int fd) {
  CHECK(ioctl(fd, I2C_SLAVE, 0x20) == 0);
  return fd;
}

static int open_chip(void) { return with_chip(open(device, O_RDWR)); }

static int get(int fd, uint8_t address) {
  uint8_t value = 0;
  return write(fd, &address, 1) == 1 && read(fd, &value, one) == 1 ? value : -1;
}

static int reaches_chip(int fd) { return get(fd, 0x11) == 0x43; }

static void files(void) {
  CHECK(reaches_chip(with_chip(open("/dev/i2c/0", read_write))));
  CHECK(reaches_chip(with_chip(open64(device, O_RDWR))));
  CHECK(reaches_chip(with_chip(openat(AT_FDCWD, device, read_write))));
  CHECK(fcntl(open(device, O_RDWR | O_CLOEXEC), F_GETFD) == FD_CLOEXEC);
  FAILS(write(open(device, O_RDONLY), "", 1), EBADF);

  const int fd = open_chip();
  struct stat status;
  CHECK(access(device, R_OK | W_OK) == 0);
  CHECK(stat(device, &status) == 0 && S_ISCHR(status.st_mode) && major(status.st_rdev) == 89);
  CHECK(fstat(fd, &status) == 0 && S_ISCHR(status.st_mode));

  // The address belongs to the open file: a copy shares it, and another opening does not.
  const int copy = dup(fd);
  const int other = open_chip();
  CHECK(ioctl(copy, I2C_SLAVE, 0x33) == 0);
  FAILS(get(fd, 0x11), ENXIO);
  CHECK(reaches_chip(other));
  if (fork() == 0) _exit(ioctl(fd, I2C_SLAVE_FORCE, 0x20));
  wait(NULL);
  close(fd);
  CHECK(reaches_chip(copy));

  dup2(copy, 9);
  if (fork() == 0) _exit(execl("/proc/self/exe", "probe", "inherited", NULL));
  int ended = -1;
  CHECK(wait(&ended) > 0 && ended == 0);

  FILE* stream = fopen(device, "r+");
  setbuf(stream, NULL);
  with_chip(fileno(stream));
  CHECK(fputc(0x11, stream) == 0x11 && fflush(stream) == 0 && fgetc(stream) == 0x43);
  CHECK(fclose(stream) == 0);

  const int null = open("/dev/null", O_RDWR);
  CHECK(read(null, &ended, 1) == 0);
  FAILS(ioctl(null, I2C_SLAVE, 0x20), ENOTTY);
}

static int rdwr(int fd, struct i2c_msg* messages, unsigned count) {
  struct i2c_rdwr_ioctl_data list = {messages, count};
  return ioctl(fd, I2C_RDWR, &list);
}

static void transfers(void) {
  static uint8_t large[9000];
  const int fd = open_chip();
  unsigned long functions = 0;
  CHECK(ioctl(fd, I2C_FUNCS, &functions) == 0 && (functions & I2C_FUNC_I2C) != 0);
  FAILS(ioctl(fd, I2C_SLAVE, 0x80), EINVAL);
  FAILS(ioctl(fd, 0x07FF, 0), ENOTTY);
  CHECK(ioctl(fd, I2C_TIMEOUT, 10) == 0);
  CHECK(write(fd, "", 0) == 0);
  CHECK(read(fd, large, sizeof large) == 8192);

  uint8_t address = 0x11;
  uint8_t value = 0;
  struct i2c_msg messages[43];
  for (int i = 0; i < 43; ++i) {
    messages[i] = (struct i2c_msg){0x20, i % 2 ? I2C_M_RD : 0, 1, i % 2 ? &value : &address};
  }
  CHECK(rdwr(fd, messages, 42) == 42 && value == 0x43);
  FAILS(rdwr(fd, messages, 43), EINVAL);
  FAILS(rdwr(fd, messages, 0), EINVAL);
  FAILS(rdwr(fd, &(struct i2c_msg){0x20, I2C_M_RD, 8193, large}, 1), EINVAL);
  FAILS(rdwr(fd, &(struct i2c_msg){0x20, I2C_M_RD, 0, large}, 1), EOPNOTSUPP);
  FAILS(rdwr(fd, &(struct i2c_msg){0x20, I2C_M_TEN, 1, large}, 1), EOPNOTSUPP);
  FAILS(rdwr(fd, &(struct i2c_msg){0x20, 0, 1, NULL}, 1), EFAULT);
  FAILS(rdwr(fd, &(struct i2c_msg){0x21, I2C_M_RD, 1, large}, 1), ENXIO);

  CHECK(write(fd, "\xE1\x02\xAA\xBB", 4) == 4);
  address = 0xE1;
  large[0] = 1;
  messages[1] = (struct i2c_msg){0x20, I2C_M_RD | I2C_M_RECV_LEN, 33, large};
  CHECK(rdwr(fd, messages, 2) == 2 && memcmp(large, "\x02\xAA\xBB", 3) == 0);

  FAILS(write(fd, "\x0F\x80", 2), EIO);  // A soft reset.
  FAILS(get(fd, 0x11), ENXIO);
  usleep(5000);
  CHECK(reaches_chip(fd));
}

static union i2c_smbus_data data;

static int smbus(int fd, uint8_t direction, uint8_t command, uint32_t size) {
  struct i2c_smbus_ioctl_data call = {direction, command, size, &data};
  return ioctl(fd, I2C_SMBUS, &call);
}

static void smbus_sizes(void) {
  enum { in = I2C_SMBUS_READ, out = I2C_SMBUS_WRITE };
  const int fd = open_chip();
  CHECK(smbus(fd, out, 0, I2C_SMBUS_QUICK) == 0);
  CHECK(smbus(fd, out, 0x11, I2C_SMBUS_BYTE) == 0);
  data.word = 0x5500;
  CHECK(smbus(fd, in, 0, I2C_SMBUS_BYTE) == 0 && data.word == 0x5543);
  data.word = 0x1234;
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_WORD_DATA) == 0 && get(fd, 0xE2) == 0x12);
  CHECK(smbus(fd, in, 0xE2, I2C_SMBUS_WORD_DATA) == 0 && data.word == 0x8012);
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_PROC_CALL) == 0 && data.word == 0x8080);
  CHECK(get(fd, 0xE1) == 0x12);

  memcpy(data.block, "\x03\x0A\x01\x0C", 4);
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_BLOCK_DATA) == 0 && get(fd, 0xE1) == 3);
  memset(&data, 0, sizeof data);
  CHECK(smbus(fd, in, 0xE1, I2C_SMBUS_BLOCK_DATA) == 0);
  CHECK(memcmp(data.block, "\x03\x0A\x01\x0C\x00", 5) == 0);
  FAILS(smbus(fd, in, 0x11, I2C_SMBUS_BLOCK_DATA), EPROTO);
  memcpy(data.block, "\x01\x07", 2);
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_BLOCK_PROC_CALL) == 0 && data.word == 0x0C01);

  memcpy(data.block, "\x02\x21\x22", 3);
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_I2C_BLOCK_DATA) == 0);
  data.block[0] = 3;
  CHECK(smbus(fd, in, 0xE1, I2C_SMBUS_I2C_BLOCK_DATA) == 0);
  CHECK(memcmp(data.block, "\x03\x21\x22\x01", 4) == 0);
  CHECK(smbus(fd, in, 0, I2C_SMBUS_I2C_BLOCK_BROKEN) == 0);
  CHECK(data.block[0] == 32 && data.block[1 + 0x11] == 0x43);
  data.block[0] = 33;
  FAILS(smbus(fd, out, 0, I2C_SMBUS_I2C_BLOCK_DATA), EINVAL);
  FAILS(smbus(fd, out, 0, 9), EINVAL);

  // The chip knows no PEC: it stores the one that is written, and gives no right one back.
  CHECK(ioctl(fd, I2C_PEC, 1) == 0);
  data.byte = 0x55;
  CHECK(smbus(fd, out, 0xE1, I2C_SMBUS_BYTE_DATA) == 0 && get(fd, 0xE2) == 0x7C);
  FAILS(smbus(fd, in, 0xE1, I2C_SMBUS_BYTE_DATA), EBADMSG);
  CHECK(write(fd, (uint8_t[]){0xE2, 0xDC}, 2) == 2);
  CHECK(smbus(fd, in, 0xE1, I2C_SMBUS_BYTE_DATA) == 0 && data.byte == 0x55);
}

static int64_t now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

#define TAKES(us, call)              \
  do {                               \
    const int64_t began = now_us();  \
    CHECK(call);                     \
    CHECK(now_us() - began == (us)); \
  } while (0)

static void ignore(int signal) { (void)signal; }

static void clocks(void) {
  const int64_t hour = INT64_C(3600000000);
  const time_t date = time(NULL);
  TAKES(hour, sleep(3600) == 0);
  CHECK(time(NULL) - date == 3600);
  TAKES(250, usleep(250) == 0);
  TAKES(hour + 7, nanosleep(&(struct timespec){3600, 7000}, NULL) == 0);
  TAKES(hour, poll(NULL, 0, 3600000) == 0);
  TAKES(hour, select(0, NULL, NULL, NULL, &(struct timeval){3600, 0}) == 0);
  FAILS(nanosleep(&(struct timespec){0, -1}, NULL), EINVAL);

  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_sec += 3600;
  TAKES(hour, clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL) == 0);

  // The clocks are now hours ahead of the kernel's, and these must not wait for it to catch up.
  sem_t semaphore;
  sem_init(&semaphore, 0, 0);
  TAKES(0, sem_timedwait(&semaphore, &deadline) == -1 && errno == ETIMEDOUT);
  pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&mutex);
  TAKES(0, pthread_cond_timedwait(&condition, &mutex, &deadline) == ETIMEDOUT);
  int ends[2];
  CHECK(pipe(ends) == 0);
  TAKES(2000, poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, 2) == 0);

  const int fd = open_chip();
  int64_t began_at = now_us();
  CHECK(reaches_chip(fd));
  CHECK(now_us() - began_at > 90 && now_us() - began_at < 110);  // Four bytes at 400 kHz.

  began_at = now_us();
  while (now_us() - began_at < 50000) continue;
  CHECK(now_us() - began_at < 52000);

  // A child that is busy holds a sleep back, so its signal comes first.
  signal(SIGUSR1, ignore);
  const pid_t child = fork();
  if (child == 0) {
    for (const clock_t start = clock();; kill(getppid(), SIGUSR1)) {
      while (clock() - start < CLOCKS_PER_SEC / 100) continue;
    }
  }
  struct timespec left = {0, 0};
  FAILS(nanosleep(&(struct timespec){3600, 0}, &left), EINTR);
  kill(child, SIGKILL);
  CHECK(left.tv_sec == 3600);
}

static void* tick_thrice(void* fd) {
  for (int i = 0; i < 3; ++i) {
    usleep(1000000);
    CHECK(write(*(int*)fd, (uint8_t[]){0x0A, i + 1}, 2) == 2);
  }
  return NULL;
}

static void threads(void) {
  int fd = open_chip();
  pthread_t thread;
  pthread_create(&thread, NULL, tick_thrice, &fd);
  usleep(2500000);
  CHECK(get(fd, 0x0A) == 2);
  pthread_join(thread, NULL);
}

int main(int argc, char** argv) {
  const char* part = argc > 1 ? argv[1] : "";
  if (strcmp(part, "files") == 0) {
    files();
  } else if (strcmp(part, "inherited") == 0) {
    CHECK(reaches_chip(9));
  } else if (strcmp(part, "transfers") == 0) {
    transfers();
  } else if (strcmp(part, "smbus") == 0) {
    smbus_sizes();
  } else if (strcmp(part, "clocks") == 0) {
    clocks();
  } else if (strcmp(part, "threads") == 0) {
    threads();
  } else {
    return 2;
  }
  return failures != 0;
}
