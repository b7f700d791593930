#pragma once

#include <zip.h>

#include <cstdint>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace covtour::core {

constexpr std::uint64_t kMostUnpackedMebibytes = 256;

// An XML file of a package, parsed in place.
struct XmlPart {
  std::string bytes;
  pugi::xml_document document;

  pugi::xml_node top() const { return document.document_element(); }
};

// The zip archive that holds a workbook. All that is unpacked counts against one limit, in case it is a zip bomb.
class Package {
 public:
  // Both arguments must outlive it.
  Package(std::string_view bytes, const std::string& file);

  bool has(const std::string& part) const;
  // Unpacked, as the archive states it.
  std::uint64_t size_of(const std::string& part) const;
  std::unique_ptr<XmlPart> read(const std::string& part);
  // Counts bytes that are made from a part, such as the copies of a shared string.
  void charge(std::uint64_t bytes);
  [[noreturn]] void refuse_as_damaged(std::string_view cause) const;

 private:
  [[noreturn]] void refuse(zip_error_t* error) const;
  std::string unpack(const std::string& part);

  const std::string& file_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::uint64_t bytes_left_ = kMostUnpackedMebibytes << 20U;
};

// These three ignore the prefix of a namespace, which each writer chooses for itself.
bool is_named(pugi::xml_node node, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
// Empty if it is absent.
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

inline bool is_true(std::string_view value) {
  return value == "1" || value == "true";
}

}  // namespace covtour::core
