#ifndef TRIVIUM_RDF_INPUT_ARCHIVE_H_
#define TRIVIUM_RDF_INPUT_ARCHIVE_H_

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/formats.h"
#include "rdf/input/metering.h"

struct archive;

namespace trivium {

class Libarchive;

// Reads the members of a zip or tar archive, once and from front to back.
// Every function throws, naming the archive and the member, if the archive is
// cut, damaged or encrypted. Not thread-safe.
class Archive {
 public:
  enum class Kind { kZip, kTar };

  struct Member {
    std::string path;  // Any bytes. Does not start with "/" or "./".
    bool is_file;      // Otherwise a link or a device.
  };

  static constexpr size_t kSignatureBytes = 512;

  // What the first bytes of an input show it to be.
  static std::optional<Kind> KindOf(std::string_view start);

  // `meter` is told the bytes of members that are skipped.
  Archive(Kind kind, ByteSource source, std::string name, Meter meter);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  // Skips the rest of the current member, and folders. Nothing at the end, when
  // the archive is known to be whole.
  std::optional<Member> Next();

  // A ByteSource for the current member.
  size_t Read(char* out, size_t capacity);

  // For messages: the archive's name and the current member's path.
  const std::string& member_name() const { return member_name_; }

 private:
  size_t Refill();
  void SkipMember();
  void CheckEnd();
  [[noreturn]] void Fail() const;
  [[noreturn]] void Refuse(std::string_view state, std::string_view how) const;

  const Libarchive& library_;
  Kind kind_;
  ByteSource source_;
  std::string name_;
  Meter meter_;
  std::string buffer_;
  std::string tail_;  // The last bytes of a zip archive that have been read.
  bool exhausted_ = false;
  std::exception_ptr source_failure_;
  uint64_t entries_ = 0;
  std::string member_name_;  // Empty between members.
  bool member_ended_ = true;
  std::unique_ptr<archive, int (*)(archive*)> reader_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_ARCHIVE_H_
