#include "io/base/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "io/base/system.hpp"
#include "model/error.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kLargestFile = std::size_t{1} << 31U;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (number_ >= 0) os::close(number_);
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
    const std::ptrdiff_t written = os::write(descriptor, content);
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

void write_to_stream(int descriptor, std::string_view content, const std::string& path) {
  if (!os::surviving_broken_pipe([&] { return write_all(descriptor, content); })) fail_with(errno, "write", path);
}

os::Path system_path(const std::string& path, const char* action) {
  os::Path converted;
  if (!os::to_path(path, converted)) fail_with(errno, action, path);
  return converted;
}

// Where a chain of symbolic links ends, whether or not a file is there yet.
os::Path link_target(os::Path target, const std::string& path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; links <= kMostLinks; ++links) {
    std::error_code is_no_link;
    const os::Path next = std::filesystem::read_symlink(target, is_no_link);
    if (is_no_link) return target;
    target = target.parent_path() / next;
  }
  fail_with(ELOOP, "write", path);
}

}  // namespace

std::string read_file(const std::string& path) {
  const Descriptor file(os::open_to_read(system_path(path, "read")));
  if (file.get() < 0) fail_with(errno, "read", path);
  const std::size_t known_size = os::known_size(file.get());
  std::string content;
  std::array<char, 16384> block{};
  while (std::max(known_size, content.size()) <= kLargestFile) {
    content.reserve(known_size);
    const std::ptrdiff_t got = os::read(file.get(), block.data(), block.size());
    if (got == 0) return content;
    if (got < 0 && errno != EINTR) fail_with(errno, "read", path);
    if (got > 0) content.append(block.data(), got);
  }
  fail(ErrorKind::file, "cannot read {}: it is larger than the limit of 2 GiB", path);
}

void write_file(const std::string& path, std::string_view content) {
  if (const int descriptor = os::named_descriptor(path); descriptor >= 0) {
    // Behind it may be a log that must not be replaced.
    return write_to_stream(descriptor, content, path);
  }
  const os::Path named = system_path(path, "write");
  if (os::is_special(named)) {
    // A pipe or a device must be written to, not replaced.
    const Descriptor device(os::open_to_write(named));
    if (device.get() < 0) fail_with(errno, "write", path);
    return write_to_stream(device.get(), content, path);
  }
  // Renaming would replace a read-only file too.
  if (os::is_protected(named)) fail_with(errno, "write", path);
  const os::Path target = link_target(named, path);
  for (int attempt = 0;; ++attempt) {
    // Not named after the target, whose name may be as long as a name can be.
    const os::Path partial = target.parent_path() / fmt::format("covtour-{}-{}.partial", os::process_id(), attempt);
    const int descriptor = os::create_like(partial, target);
    if (descriptor < 0 && errno == EEXIST) continue;
    if (descriptor < 0) fail_with(errno, "write", path);
    int error = write_all(descriptor, content) && os::flush_to_disk(descriptor) ? 0 : errno;
    os::close(descriptor);  // Windows does not rename an open file
    if (error == 0 && os::replace(partial, target)) return;
    if (error == 0) error = errno;
    std::error_code ignored;
    std::filesystem::remove(partial, ignored);
    fail_with(error, "write", path);
  }
}

}  // namespace covtour::core
