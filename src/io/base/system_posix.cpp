#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>

#include "io/base/system.hpp"

namespace covtour::core::os {

bool to_path(const std::string& utf8, Path& path) {
  path = utf8;
  return true;
}

int named_descriptor(std::string_view path) {
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    int number = -1;
    const char* end = path.data() + path.size();
    if (path.rfind(folder, 0) == 0 && std::from_chars(path.data() + folder.size(), end, number).ptr == end)
      return number;
  }
  return path == "/dev/stdout" ? STDOUT_FILENO : path == "/dev/stderr" ? STDERR_FILENO : -1;
}

bool is_special(const Path& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

bool is_protected(const Path& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0;
}

int process_id() {
  return ::getpid();
}

int open_to_read(const Path& path) {
  return ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

int open_to_write(const Path& path) {
  return ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
}

int create_like(const Path& path, const Path& model) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  struct stat status {};
  if (descriptor >= 0 && ::stat(model.c_str(), &status) == 0) ::fchmod(descriptor, status.st_mode & 0777U);
  return descriptor;
}

void close(int descriptor) {
  ::close(descriptor);
}

std::size_t known_size(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

std::ptrdiff_t read(int descriptor, char* bytes, std::size_t size) {
  return ::read(descriptor, bytes, size);
}

std::ptrdiff_t write(int descriptor, std::string_view bytes) {
  return ::write(descriptor, bytes.data(), bytes.size());
}

bool flush_to_disk(int descriptor) {
  return ::fsync(descriptor) == 0;
}

bool replace(const Path& from, const Path& to) {
  return ::rename(from.c_str(), to.c_str()) == 0;
}

bool surviving_broken_pipe(const std::function<bool()>& writing) {
  sigset_t pipe_only;
  sigset_t former;
  sigemptyset(&pipe_only);
  sigaddset(&pipe_only, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &pipe_only, &former);
  const bool written = writing();
  const int error = errno;
  // The signal is taken, or unblocking would deliver it. A host that had blocked it takes it itself.
  sigset_t pending;
  if (!written && error == EPIPE && sigismember(&former, SIGPIPE) == 0 && sigpending(&pending) == 0 &&
      sigismember(&pending, SIGPIPE) == 1) {
    int taken = 0;
    sigwait(&pipe_only, &taken);
  }
  pthread_sigmask(SIG_SETMASK, &former, nullptr);
  errno = error;
  return written;
}

}  // namespace covtour::core::os
