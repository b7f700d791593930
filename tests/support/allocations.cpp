#include "support/allocations.hpp"

#include <dlfcn.h>
#include <execinfo.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace {

thread_local std::int64_t allocations = 0;
std::atomic<std::int64_t> live{0};
std::atomic<bool> armed{false};
std::atomic<bool> keeps_failing{false};
std::atomic<bool> failed{false};
std::atomic<std::int64_t> left_to_pass{0};

bool is_program(const Dl_info& frame) {
  return std::strstr(frame.dli_fname, ".so") == nullptr;
}

bool is_standard_library(const Dl_info& frame) {
  return std::strstr(frame.dli_fname, "libstdc++") != nullptr || std::strstr(frame.dli_fname, "libfmt") != nullptr;
}

// Most allocations come straight from COIN-OR, and this tells them quickly.
bool may_be_own(void* caller) {
  thread_local std::array<std::pair<void*, bool>, 1021> known{};
  auto& [address, verdict] = known[reinterpret_cast<std::uintptr_t>(caller) % known.size()];
  if (Dl_info frame{}; address != caller && dladdr(address = caller, &frame) != 0)
    verdict = is_program(frame) || is_standard_library(frame);
  return verdict;
}

// COIN-OR calls our callbacks, but also this program's copies of the standard templates, which are exported to it.
[[gnu::noinline]] bool is_own_allocation(void* caller) {
  std::array<void*, 24> frames{};
  const int depth = backtrace(frames.data(), frames.size());
  bool called_own_code = false;
  int at = 0;
  while (at < depth && frames[at] != caller) ++at;
  for (Dl_info frame{}; at < depth && dladdr(frames[at], &frame) != 0; ++at) {
    if (!is_program(frame) && !is_standard_library(frame)) break;
    called_own_code = is_program(frame) && frame.dli_sname == nullptr;
  }
  return called_own_code || at == depth;
}

}  // namespace

namespace covtour::core {

std::int64_t allocations_so_far() {
  return allocations;
}

std::int64_t live_allocations() {
  return live;
}

FailingAllocations::FailingAllocations(std::int64_t passing, bool lasting) {
  left_to_pass = passing;
  keeps_failing = lasting;
  failed = false;
  armed = true;
}

FailingAllocations::~FailingAllocations() {
  armed = false;
}

bool FailingAllocations::any_failed() {
  return failed;
}

}  // namespace covtour::core

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  ++live;
  return std::malloc(size);
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const caller = __builtin_return_address(0);
  if (armed && may_be_own(caller) && left_to_pass-- <= 0 && is_own_allocation(caller)) {
    armed = keeps_failing.load();
    failed = true;
    throw std::bad_alloc();
  }
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
  if (memory != nullptr) --live;
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  operator delete(memory);
}
