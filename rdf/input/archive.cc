#include "rdf/input/archive.h"

#include <array>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <new>
#include <utility>

#include "absl/strings/match.h"
#include "fmt/format.h"
#include "rdf/input/libarchive.h"
#include "rdf/printable.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Also room for the end of a zip archive, whose comment may have 64 KiB.
constexpr size_t kBufferBytes = size_t{128} << 10;
constexpr size_t kTarBlockBytes = 512;

// The oldest form of tar has no signature, but all have a checksum.
bool IsTarHeader(std::string_view block) {
  constexpr size_t kField = 148;
  constexpr size_t kFieldBytes = 8;
  if (block.size() < kTarBlockBytes) return false;
  block = block.substr(0, kTarBlockBytes);
  if (block.find('\0') == block.npos) return false;
  if (block.substr(257, 5) == "ustar") return true;
  unsigned sum = 0;
  for (size_t i = 0; i < block.size(); ++i) {
    const bool in_field = i >= kField && i < kField + kFieldBytes;
    sum += in_field ? ' ' : static_cast<uint8_t>(block[i]);
  }
  std::string_view field = block.substr(kField, kFieldBytes);
  while (field.starts_with(' ')) field.remove_prefix(1);
  unsigned stated = 0;
  std::from_chars(field.begin(), field.end(), stated, 8);
  return stated == sum;
}

// The number of entries that the last record of a zip archive states.
std::optional<uint16_t> StatedZipEntries(std::string_view tail) {
  constexpr size_t kRecordBytes = 22;
  if (tail.size() < kRecordBytes) return std::nullopt;
  const size_t record = tail.rfind("PK\x05\x06", tail.size() - kRecordBytes);
  if (record == tail.npos) return std::nullopt;
  const auto number = [&](size_t at) -> uint16_t {
    return static_cast<uint8_t>(tail[at]) | static_cast<uint8_t>(tail[at + 1])
                                                << 8;
  };
  // The largest number refers to the record of Zip64. Its low bits will do.
  const size_t zip64 = tail.rfind("PK\x06\x06", record);
  const bool refers = number(record + 10) == UINT16_MAX && zip64 != tail.npos &&
                      zip64 + 56 <= record;
  return number(refers ? zip64 + 32 : record + 10);
}

// libarchive gives names in the thread's locale, and none that this lacks.
int ReadHeader(const Libarchive& library, archive* reader,
               archive_entry*& entry, const char*& path) {
  static const auto kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const auto previous = uselocale(kUtf8);
  const int status = library.read_next_header(reader, &entry);
  // A name in an unknown encoding is given as it is, with a warning.
  const bool usable =
      status == ARCHIVE_OK ||
      (status == ARCHIVE_WARN && library.error_number(reader) == EILSEQ);
  path = usable ? library.entry_pathname(entry) : nullptr;
  uselocale(previous);
  return status;
}

}  // namespace

std::optional<Archive::Kind> Archive::KindOf(std::string_view start) {
  // The others start an empty archive, and one that was meant to be split.
  for (const char* signature : {"PK\x03\x04", "PK\x05\x06", "PK00PK\x03\x04"}) {
    if (start.starts_with(signature)) return Kind::kZip;
  }
  if (IsTarHeader(start)) return Kind::kTar;
  return std::nullopt;
}

Archive::Archive(Kind kind, ByteSource source, std::string name, Meter meter)
    : library_(Libarchive::Get()),
      kind_(kind),
      source_(std::move(source)),
      name_(std::move(name)),
      meter_(std::move(meter)),
      buffer_(kBufferBytes, '\0'),
      reader_(library_.read_new(), library_.read_free) {
  if (!reader_) throw std::bad_alloc();
  if (kind == Kind::kZip) {
    library_.read_support_format_zip_streamable(reader_.get());
  } else {
    library_.read_support_format_tar(reader_.get());
    // Otherwise a block of zeros would end it in silence, whatever follows.
    library_.read_set_options(reader_.get(), "read_concatenated_archives");
  }
  const auto read = [](archive*, void* data, const void** bytes) -> la_ssize_t {
    Archive& self = *static_cast<Archive*>(data);
    *bytes = self.buffer_.data();
    // Exceptions must not pass through C.
    try {
      if (!self.source_failure_) return static_cast<la_ssize_t>(self.Refill());
    } catch (...) {
      self.source_failure_ = std::current_exception();
    }
    return -1;
  };
  if (library_.read_open(reader_.get(), this, nullptr, read, nullptr) !=
      ARCHIVE_OK)
    Fail();
}

std::optional<Archive::Member> Archive::Next() {
  for (;;) {
    SkipMember();
    archive_entry* entry = nullptr;
    const char* name = nullptr;
    if (ReadHeader(library_, reader_.get(), entry, name) == ARCHIVE_EOF) {
      CheckEnd();
      return std::nullopt;
    }
    if (name == nullptr) Fail();
    ++entries_;
    std::string_view path = name;
    while (path.starts_with('/') || path.starts_with("./"))
      path.remove_prefix(1);
    member_name_ = name_ + '/' + Printable(path);
    member_ended_ = false;
    if (library_.entry_is_encrypted(entry) != 0) {
      throw Error(Error::Cause::kUnsupported,
                  member_name_ + " is encrypted: unpack the archive first");
    }
    const auto type = library_.entry_filetype(entry);
    if (type == AE_IFDIR) continue;
    return Member{
        std::string(path),
        type == AE_IFREG && library_.entry_hardlink(entry) == nullptr};
  }
}

size_t Archive::Read(char* out, size_t capacity) {
  if (member_ended_) return 0;
  const la_ssize_t bytes = library_.read_data(reader_.get(), out, capacity);
  if (bytes < 0) Fail();
  member_ended_ = bytes == 0;
  return bytes;
}

size_t Archive::Refill() {
  const size_t bytes = exhausted_ ? 0 : source_(buffer_.data(), buffer_.size());
  exhausted_ = bytes == 0;
  if (kind_ == Kind::kZip) {
    if (tail_.size() > 4 * kBufferBytes)
      tail_.erase(0, tail_.size() - kBufferBytes);
    tail_.append(buffer_, 0, bytes);
  }
  return bytes;
}

// It is unpacked, as a stream may not tell its size in advance.
void Archive::SkipMember() {
  std::array<char, size_t{16} << 10> unused;
  while (const size_t bytes = Read(unused.data(), unused.size())) {
    if (meter_) meter_(bytes);
  }
  member_name_.clear();
}

// libarchive takes an archive that is cut between two members for whole, and
// passes over a member of a zip archive whose header is damaged.
void Archive::CheckEnd() {
  if (source_failure_) Fail();
  if (kind_ == Kind::kTar) {
    if (library_.filter_bytes(reader_.get(), 0) ==
        library_.read_header_position(reader_.get()))
      Refuse("cut short", "its end is missing");
    return;
  }
  while (Refill() > 0) {
  }
  const std::optional<uint16_t> stated = StatedZipEntries(tail_);
  if (!stated) Refuse("cut short", "its end is missing");
  if (*stated != static_cast<uint16_t>(entries_))
    Refuse("damaged", "its members are not those that it lists");
}

void Archive::Fail() const {
  if (source_failure_) std::rethrow_exception(source_failure_);
  const char* text = library_.error_string(reader_.get());
  const std::string reason =
      Printable(text != nullptr ? text : "it ends early");
  if (absl::StartsWith(reason, "Unsupported")) {
    throw Error(
        Error::Cause::kUnsupported,
        fmt::format("{} cannot be read ({}): unpack the archive first",
                    member_name_.empty() ? name_ : member_name_, reason));
  }
  Refuse(exhausted_ ? "cut short or damaged" : "damaged", reason);
}

void Archive::Refuse(std::string_view state, std::string_view how) const {
  throw Error(
      Error::Cause::kSyntax,
      fmt::format("{} is {}: {}; copy or download the archive again",
                  member_name_.empty() ? name_ : member_name_, state, how));
}

}  // namespace trivium
