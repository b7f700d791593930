#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <sys/stat.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "io/base/system.hpp"

namespace covtour::core::os {
namespace {

constexpr int kPrivateBytes = _O_BINARY | _O_NOINHERIT;
constexpr std::size_t kLargestTransfer = std::size_t{1} << 30U;  // the C runtime counts bytes in an int

}  // namespace

bool to_path(const std::string& utf8, Path& path) {
  std::wstring wide(utf8.size() + 1, L'\0');
  if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, utf8.c_str(), -1, wide.data(), wide.size()) == 0) {
    errno = EILSEQ;
    return false;
  }
  path = wide.c_str();
  return true;
}

int named_descriptor(std::string_view /*path*/) {
  return -1;
}

bool is_special(const Path& path) {
  // The full names of NUL, CON and pipes begin so. Opening a pipe to ask would use up its connection.
  std::array<wchar_t, MAX_PATH> full{};
  GetFullPathNameW(path.c_str(), full.size(), full.data(), nullptr);
  std::error_code absent;
  return std::wstring_view(full.data(), 4) == LR"(\\.\)" || is_directory(path, absent);
}

bool is_protected(const Path& path) {
  constexpr int kWriting = 2;
  return _waccess(path.c_str(), kWriting) != 0 && errno == EACCES;
}

int process_id() {
  return _getpid();
}

int open_to_read(const Path& path) {
  return _wopen(path.c_str(), _O_RDONLY | kPrivateBytes);
}

int open_to_write(const Path& path) {
  return _wopen(path.c_str(), _O_WRONLY | kPrivateBytes);
}

// Here a file takes its permissions from its folder.
int create_like(const Path& path, const Path& /*model*/) {
  return _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | kPrivateBytes, _S_IREAD | _S_IWRITE);
}

void close(int descriptor) {
  _close(descriptor);
}

std::size_t known_size(int descriptor) {
  struct _stat64 status {};
  return _fstat64(descriptor, &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFREG ? status.st_size : 0;
}

std::ptrdiff_t read(int descriptor, char* bytes, std::size_t size) {
  return _read(descriptor, bytes, std::min(size, kLargestTransfer));
}

std::ptrdiff_t write(int descriptor, std::string_view bytes) {
  return _write(descriptor, bytes.data(), std::min(bytes.size(), kLargestTransfer));
}

bool flush_to_disk(int descriptor) {
  return _commit(descriptor) == 0;
}

bool replace(const Path& from, const Path& to) {
  if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) != 0) return true;
  // The usual cause is a spreadsheet program that has the file open.
  const DWORD cause = GetLastError();
  errno = cause == ERROR_ACCESS_DENIED || cause == ERROR_SHARING_VIOLATION ? EACCES : EINVAL;
  return false;
}

// Windows has no SIGPIPE.
bool surviving_broken_pipe(const std::function<bool()>& writing) {
  return writing();
}

}  // namespace covtour::core::os
