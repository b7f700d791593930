#include <fcntl.h>
#include <io.h>
#include <windows.h>
// After windows.h.
#include <shellapi.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>

#include "cli/system.hpp"

namespace covtour::cli::os {
namespace {

std::string to_utf8(std::wstring_view wide) {
  std::string text(3 * wide.size(), '\0');  // the most that UTF-16 can grow
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), wide.size(), text.data(), text.size(), nullptr, nullptr));
  return text;
}

}  // namespace

// The arguments of `main` are in the system's code page, which lacks most letters.
std::vector<std::string> arguments(int /*argc*/, char** /*argv*/) {
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  if (!wide) throw std::bad_alloc();
  std::vector<std::string> all;
  for (int at = 1; at < count; ++at) all.push_back(to_utf8(wide.get()[at]));
  return all;
}

void prepare_streams() {
  _setmode(_fileno(stdout), _O_BINARY);
  // The console outlives the command, so it gets its code page back.
  static const UINT former = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8) == 0) return;
  std::atexit([] {
    std::fflush(stdout);
    SetConsoleOutputCP(former);
  });
}

bool has_terminal() {
  HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 && SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

void on_interrupt(void (*handler)()) {
  static std::atomic<void (*)()> current;
  current = handler;
  const auto on_event = [](DWORD event) -> BOOL {
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
    current.load()();
    return TRUE;
  };
  SetConsoleCtrlHandler(on_event, TRUE);
}

// `stat` gives every file the inode 0 here.
bool is_standard_output(const std::filesystem::path& path) {
  HANDLE standard = GetStdHandle(STD_OUTPUT_HANDLE);
  BY_HANDLE_FILE_INFORMATION output{};
  if (GetFileType(standard) != FILE_TYPE_DISK || GetFileInformationByHandle(standard, &output) == 0) return false;
  HANDLE file = CreateFileW(path.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0, nullptr);
  if (file == INVALID_HANDLE_VALUE) return false;
  BY_HANDLE_FILE_INFORMATION named{};
  const bool is_known = GetFileInformationByHandle(file, &named) != 0;
  CloseHandle(file);
  return is_known && named.dwVolumeSerialNumber == output.dwVolumeSerialNumber &&
         named.nFileIndexHigh == output.nFileIndexHigh && named.nFileIndexLow == output.nFileIndexLow;
}

bool is_writable(const std::filesystem::path& path) {
  constexpr int kWriting = 2;
  return _waccess(path.c_str(), kWriting) == 0;
}

bool is_same_name(const std::filesystem::path& one, const std::filesystem::path& other) {
  return CompareStringOrdinal(one.c_str(), -1, other.c_str(), -1, /*bIgnoreCase=*/TRUE) == CSTR_EQUAL;
}

}  // namespace covtour::cli::os
