#include "io/xlsx/package.hpp"

#include <new>

#include "io/base/encoding.hpp"
#include "io/base/text.hpp"

namespace covtour::core {
namespace {

struct ZipError {
  ZipError() { zip_error_init(&error); }
  ~ZipError() { zip_error_fini(&error); }
  ZipError(const ZipError&) = delete;
  ZipError& operator=(const ZipError&) = delete;

  zip_error_t error{};
};

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

}  // namespace

Package::Package(std::string_view bytes, const std::string& file) : file_(file) {
  ZipError opening;
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &opening.error);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &opening.error));
  if (archive_) return;
  zip_source_free(source);
  refuse(&opening.error);
}

void Package::refuse(zip_error_t* error) const {
  const int code = zip_error_code_zip(error);
  if (code == ZIP_ER_MEMORY) throw std::bad_alloc();
  if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
    fail(ErrorKind::unsupported, "{}: the file is encrypted; save a copy without a password", file_);
#ifdef ZIP_ER_TRUNCATED_ZIP  // newer releases of libzip tell this case apart
  if (code == ZIP_ER_TRUNCATED_ZIP) refuse_as_damaged("its end is missing");
#endif
  refuse_as_damaged(code == ZIP_ER_NOZIP ? "its end is missing" : zip_error_strerror(error));
}

void Package::refuse_as_damaged(std::string_view cause) const {
  fail(ErrorKind::format, "{}: the workbook is damaged: {}", file_, printable(cause.substr(0, length_in_utf8(cause))));
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), 0) >= 0;
}

std::uint64_t Package::size_of(const std::string& part) const {
  zip_stat_t status;
  if (zip_stat(archive_.get(), part.c_str(), 0, &status) != 0) refuse_as_damaged("it lacks its part " + part);
  return status.size;
}

void Package::charge(std::uint64_t bytes) {
  if (bytes > bytes_left_) {
    fail(ErrorKind::format, "{}: the workbook unpacks to more than the limit of {} MiB; save its large sheets as CSV",
         file_, kMostUnpackedMebibytes);
  }
  bytes_left_ -= bytes;
}

std::string Package::unpack(const std::string& part) {
  constexpr std::size_t kBlock = 1U << 16U;
  const std::uint64_t stated = size_of(part);
  charge(stated);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> packed(zip_fopen(archive_.get(), part.c_str(), 0),
                                                                 zip_fclose);
  if (!packed) refuse(zip_get_error(archive_.get()));
  // The stated size may be false, so memory is taken only as the content comes.
  std::string bytes;
  for (zip_int64_t got = 1; got > 0;) {
    const std::size_t before = bytes.size();
    const std::size_t wanted = std::min<std::uint64_t>(kBlock, stated - before + 1);
    bytes.resize(before + wanted);
    got = zip_fread(packed.get(), &bytes[before], wanted);
    if (got < 0) refuse(zip_file_get_error(packed.get()));
    bytes.resize(before + got);
    if (bytes.size() > stated) refuse_as_damaged(fmt::format("its part {} is longer than it states", part));
  }
  return bytes;
}

std::unique_ptr<XmlPart> Package::read(const std::string& part) {
  auto xml = std::make_unique<XmlPart>();
  xml->bytes = unpack(part);
  // A run of rich text may be a single space.
  const pugi::xml_parse_result result =
      xml->document.load_buffer_inplace(xml->bytes.data(), xml->bytes.size(),
                                        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result)
    refuse_as_damaged(fmt::format("{} at byte {} of its part {}", result.description(), result.offset, part));
  return xml;
}

bool is_named(pugi::xml_node node, std::string_view name) {
  return without_prefix(node.name()) == name;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute each) { return without_prefix(each.name()) == name; }).value();
}

}  // namespace covtour::core
