#include "io/base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "model/error.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kLargestFile = std::size_t{1} << 31U;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  int get() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void fail_with(int error, const char* action, const std::string& path) {
  fail(ErrorKind::file, "cannot {} {}: {}", action, path, std::generic_category().message(error));
}

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

// A pipe whose reader has gone would otherwise end the host process with SIGPIPE.
void write_to_stream(int descriptor, std::string_view content, const std::string& path) {
  sigset_t pipe_only;
  sigset_t former;
  sigemptyset(&pipe_only);
  sigaddset(&pipe_only, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &pipe_only, &former);
  const int error = write_all(descriptor, content) ? 0 : errno;
  const timespec no_wait{};
  if (error == EPIPE && sigismember(&former, SIGPIPE) == 0) sigtimedwait(&pipe_only, nullptr, &no_wait);
  pthread_sigmask(SIG_SETMASK, &former, nullptr);
  if (error != 0) fail_with(error, "write", path);
}

// Of a path such as /dev/stdout, behind which may be a log that must not be replaced; else -1.
int named_descriptor(std::string_view path) {
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    int number = -1;
    const char* end = path.data() + path.size();
    if (path.rfind(folder, 0) == 0 && std::from_chars(path.data() + folder.size(), end, number).ptr == end)
      return number;
  }
  return path == "/dev/stdout" ? STDOUT_FILENO : path == "/dev/stderr" ? STDERR_FILENO : -1;
}

// Where a chain of symbolic links ends, whether or not a file is there yet.
std::filesystem::path link_target(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::filesystem::path target = path;
  for (int links = 0; links <= kMostLinks; ++links) {
    std::error_code is_no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, is_no_link);
    if (is_no_link) return target;
    target = target.parent_path() / next;
  }
  fail_with(ELOOP, "write", path);
}

}  // namespace

std::string read_file(const std::string& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) fail_with(errno, "read", path);
  struct stat status {};
  const std::size_t known_size = ::fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
  std::string content;
  std::array<char, 16384> block{};
  while (std::max(known_size, content.size()) <= kLargestFile) {
    content.reserve(known_size);
    const ssize_t got = ::read(file.get(), block.data(), block.size());
    if (got == 0) return content;
    if (got < 0 && errno != EINTR) fail_with(errno, "read", path);
    if (got > 0) content.append(block.data(), got);
  }
  fail(ErrorKind::file, "cannot read {}: it is larger than the limit of 2 GiB", path);
}

void write_file(const std::string& path, std::string_view content) {
  if (const int descriptor = named_descriptor(path); descriptor >= 0) return write_to_stream(descriptor, content, path);
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    // A pipe or a device must be written to, not replaced.
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0) fail_with(errno, "write", path);
    return write_to_stream(device.get(), content, path);
  }
  // Renaming would replace a read-only file too.
  if (exists && ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) fail_with(errno, "write", path);
  const std::filesystem::path target = link_target(path);
  for (int attempt = 0;; ++attempt) {
    // Not named after the target, whose name may be as long as a name can be.
    const std::filesystem::path partial =
        target.parent_path() / fmt::format("covtour-{}-{}.partial", ::getpid(), attempt);
    const Descriptor file(::open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file.get() < 0 && errno == EEXIST) continue;
    if (file.get() < 0) fail_with(errno, "write", path);
    if (exists) ::fchmod(file.get(), old.st_mode & 0777U);
    if (write_all(file.get(), content) && ::fsync(file.get()) == 0 && ::rename(partial.c_str(), target.c_str()) == 0)
      return;
    const int error = errno;
    ::unlink(partial.c_str());
    fail_with(error, "write", path);
  }
}

}  // namespace covtour::core
