#include "rdf/input/document.h"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <utility>

#include "absl/strings/match.h"
#include "fmt/format.h"
#include "rdf/input/archive.h"
#include "rdf/input/codecs.h"
#include "rdf/input/decompression.h"
#include "rdf/input/detection.h"
#include "rdf/input/encoding.h"
#include "rdf/iri.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// An archive of archives is common. One can also be made to contain itself.
constexpr size_t kMaxArchiveDepth = 4;

ByteSource Unpacked(ByteSource bytes, const std::string& name, Meter& meter) {
  const bool packed =
      IsArchiveName(name) ||
      std::ranges::any_of(Compressions(), [&](const Compression& compression) {
        return absl::EndsWithIgnoreCase(name,
                                        std::string(compression.extension));
      });
  if (packed && Peek(bytes, 1).empty())
    throw Error(Error::Cause::kSyntax, name + " is cut short: it is empty");
  return Decompressed(std::move(bytes), name, meter);
}

Document Decoded(ByteSource unpacked, const DocumentInfo& info) {
  ByteSource text = AsUtf8(std::move(unpacked), info.encoding, info.name);
  const std::string start = Peek(text, TextHead::kBytes);
  const TextHead head = {start, start.size() < TextHead::kBytes};
  RefuseForeignContent(head, info.name);
  const RdfFormat format =
      info.stated_format ? *info.stated_format
                         : DetectFormat(head, info.named_format, info.base_iri);
  return {std::move(text),
          {.format = format,
           .base_iri = info.base_iri,
           .name = info.name,
           .temp_directory = info.temp_directory,
           .load_context = info.load_context}};
}

// The base that a member would have if its archive were a folder.
std::string MemberBase(const DocumentInfo& archive, const std::string& path) {
  const std::string& base = archive.base_iri;
  if (!archive.base_is_address) return base;
  return base.substr(0, base.find_first_of("?#")) +
         FileIri('/' + path).substr(std::string_view("file://").size());
}

}  // namespace

DocumentInfo DocumentInfo::OfFile(const std::string& path) {
  if (path == "-") return {.name = "stdin"};
  return {.name = path,
          .base_iri = FileIri(path),
          .base_is_address = true,
          .named_format = FormatOfName(path)};
}

Document OpenDocument(ByteSource bytes, const DocumentInfo& info) {
  Meter meter = info.on_unpacked;
  bytes = Unpacked(std::move(bytes), info.name, meter);
  if (Archive::KindOf(Peek(bytes, Archive::kSignatureBytes))) {
    throw Error(Error::Cause::kUnsupported,
                info.name + " is an archive, where one document is expected");
  }
  return Decoded(std::move(bytes), info);
}

struct Documents::OpenArchive {
  std::shared_ptr<Archive> reader;
  DocumentInfo info;  // Its `on_unpacked` is the meter for the members.
};

Documents::Documents(ByteSource bytes, DocumentInfo info)
    : bytes_(std::move(bytes)), info_(std::move(info)) {}

Documents::~Documents() = default;

std::optional<Document> Documents::Next() {
  std::optional<Document> document;
  if (bytes_) document = Enter(std::exchange(bytes_, nullptr), info_);
  while (!document && in_archive()) document = EnterNextMember();
  found_ |= document.has_value();
  return document;
}

void Documents::RequireSome() const {
  if (found_) return;
  throw Error(Error::Cause::kInvalid, "the archive " + info_.name +
                                          " has no file with a name like .nt, "
                                          ".nq, .ttl, .trig, .rdf or .jsonld");
}

// Nothing if it is an archive, which is then the innermost.
std::optional<Document> Documents::Enter(ByteSource bytes,
                                         const DocumentInfo& info) {
  Meter meter = info.on_unpacked;
  bytes = Unpacked(std::move(bytes), info.name, meter);
  const auto kind = Archive::KindOf(Peek(bytes, Archive::kSignatureBytes));
  if (!kind) return Decoded(std::move(bytes), info);
  if (archives_.size() == kMaxArchiveDepth) {
    throw Error(Error::Cause::kLimit,
                fmt::format("{}: archives nest deeper than the limit of {}",
                            info.name, kMaxArchiveDepth));
  }
  archives_.push_back(
      {std::make_shared<Archive>(*kind, std::move(bytes), info.name, meter),
       info});
  archives_.back().info.on_unpacked = meter;
  return std::nullopt;
}

std::optional<Document> Documents::EnterNextMember() {
  const std::shared_ptr<Archive> archive = archives_.back().reader;
  const std::optional<Archive::Member> member = archive->Next();
  if (!member) {
    archives_.pop_back();
    return std::nullopt;
  }
  if (std::ranges::any_of(std::filesystem::path(member->path), IsHiddenName))
    return std::nullopt;
  DocumentInfo info = archives_.back().info;
  info.name = archive->member_name();
  info.base_iri = MemberBase(info, member->path);
  info.named_format = FormatOfName(member->path);
  if (!member->is_file || !(info.named_format || IsArchiveName(member->path))) {
    if (info.on_passed_over) info.on_passed_over(info.name);
    return std::nullopt;
  }
  return Enter(
      [archive](char* out, size_t capacity) {
        return archive->Read(out, capacity);
      },
      info);
}

void ForEachDocument(ByteSource bytes, const DocumentInfo& info,
                     const std::function<void(Document)>& visit) {
  Documents documents(std::move(bytes), info);
  while (std::optional<Document> document = documents.Next())
    visit(*std::move(document));
  documents.RequireSome();
}

}  // namespace trivium
