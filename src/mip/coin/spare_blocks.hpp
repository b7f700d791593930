#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace covtour::core {

// Room for a few small objects when the heap has none. `release` takes back a block of either kind.
class SpareBlocks {
 public:
  static constexpr std::size_t kLargestObject = 2048;

  static void* from_heap(std::size_t size) {
    return new (::operator new(sizeof(Header) + size)) Header{Header::on_heap} + 1;
  }
  void* take(std::size_t size) {
    for (Spare& spare : spares_) {
      if (spare.header.state != Header::free || size > spare.bytes.size()) continue;
      spare.header.state = Header::taken;
      return spare.bytes.data();
    }
    throw std::bad_alloc();
  }
  static void release(void* object) noexcept {
    Header* header = static_cast<Header*>(object) - 1;
    if (std::exchange(header->state, Header::free) == Header::on_heap) ::operator delete(header);
  }

 private:
  struct alignas(std::max_align_t) Header {
    enum { free, taken, on_heap } state = free;
  };
  struct Spare {
    Header header;
    std::array<std::byte, kLargestObject> bytes;
  };

  std::vector<Spare> spares_ = std::vector<Spare>(32);
};

}  // namespace covtour::core
