#include "rdf/readers/signatures.h"

#include <fmt/core.h>

#include "absl/strings/ascii.h"
#include "rdf/error.h"

namespace trivium {
namespace {

using std::string_view_literals::operator""sv;

// The name of the format, which is also that of its program; empty if none.
std::string_view Compression(std::string_view start) {
  if (start.starts_with("\x1F\x8B")) return "gzip";
  if (start.starts_with("BZh") && start.find("1AY&SY") == 4) return "bzip2";
  if (start.starts_with("\xFD\x37zXZ")) return "xz";
  if (start.starts_with("\x28\xB5\x2F\xFD")) return "zstd";
  return {};
}

// The name that iconv knows; empty if none.
std::string_view WideEncoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv) ||
      start.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32";
  }
  if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) {
    return "UTF-16";
  }
  if (start.size() < 4) return {};
  if (start[0] == 0 && start[2] == 0 && start[1] != 0) return "UTF-16BE";
  if (start[1] == 0 && start[3] == 0 && start[0] != 0) return "UTF-16LE";
  return {};
}

[[noreturn]] void Refuse(Error::Cause cause, const ReadOptions& options,
                         const std::string& problem) {
  throw Error(cause, options.name + " is " + problem);
}

}  // namespace

void RefuseForeignContent(std::string_view start, const ReadOptions& options) {
  if (const std::string_view name = Compression(start); !name.empty()) {
    Refuse(Error::Cause::kUnsupported, options,
           fmt::format("compressed with {0}: unpack it first, or pipe "
                       "`{0} -dc` into the import as the file -",
                       name));
  }
  if (start.starts_with("PK\x03\x04")) {
    Refuse(Error::Cause::kUnsupported, options,
           "a zip archive: unpack it first with `unzip`");
  }
  const std::string lower =
      absl::AsciiStrToLower(std::string(start.substr(0, kSignatureBytes)));
  if (lower.starts_with("<!doctype html") || lower.starts_with("<html ")) {
    Refuse(Error::Cause::kSyntax, options,
           "an HTML page, not RDF: check the address that it came from");
  }
  // XML declares its own encoding.
  if (options.format == RdfFormat::kRdfXml) return;
  if (const std::string_view name = WideEncoding(start); !name.empty()) {
    Refuse(Error::Cause::kUnsupported, options,
           fmt::format("encoded in {0}: convert it with "
                       "`iconv -f {0} -t UTF-8`",
                       name));
  }
  if (lower.starts_with("<?xml ")) {
    Refuse(Error::Cause::kSyntax, options,
           "XML: if it is RDF/XML, state that format or end its name in .rdf");
  }
}

}  // namespace trivium
