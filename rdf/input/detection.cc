#include "rdf/input/detection.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "rdf/input/codecs.h"
#include "rdf/readers/reader.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using enum RdfFormat;

constexpr std::string_view kSpaces = " \t\r\n";

constexpr std::array<std::pair<std::string_view, RdfFormat>, 16> kExtensions = {
    {
        {".nt", kNTriples},
        {".ntriples", kNTriples},
        {".nq", kNQuads},
        {".nquads", kNQuads},
        {".ttl", kTurtle},
        {".turtle", kTurtle},
        {".n3", kTurtle},
        {".trig", kTriG},
        {".rdf", kRdfXml},
        {".rdfs", kRdfXml},
        {".owl", kRdfXml},
        {".xml", kRdfXml},
        {".jsonld", kJsonLd},
        {".json-ld", kJsonLd},
        {".jsonldl", kJsonLd},
        {".ndjsonld", kJsonLd},
    }};

std::string_view Trimmed(std::string_view text) {
  if (text.starts_with(kByteOrderMark)) {
    text.remove_prefix(kByteOrderMark.size());
  }
  text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
  return text.substr(0, text.find_last_not_of(kSpaces) + 1);
}

// Past an XML declaration and comments.
std::string_view FirstMarkup(std::string_view text) {
  for (text = Trimmed(text);
       text.starts_with("<?xml") || text.starts_with("<!--");) {
    const size_t end = text.find(text[1] == '?' ? "?>" : "-->");
    if (end == text.npos) break;
    text = Trimmed(text.substr(text.find('>', end) + 1));
  }
  return text;
}

bool IsXml(std::string_view text) {
  text = Trimmed(text);
  if (text.starts_with("<?xml ") || text.starts_with("<!--") ||
      text.starts_with("<!DOCTYPE ")) {
    return true;
  }
  const std::string_view tag = text.substr(0, text.find('>'));
  const size_t space = tag.find_first_of(kSpaces);
  return tag.starts_with('<') && tag.find("xmlns", space) != tag.npos;
}

// No statement of Turtle or TriG starts like an object with a key.
bool IsJson(std::string_view text) {
  for (text = Trimmed(text); text.starts_with('[');)
    text = Trimmed(text.substr(1));
  if (text == "]") return true;
  return text.starts_with('{') && Trimmed(text.substr(1)).starts_with('"');
}

struct Trial {
  bool parses = false;
  bool has_graphs = false;
};

Trial Try(RdfFormat format, TextHead head, const std::string& base_iri) {
  const ByteSource source = [&](char* out, size_t capacity) {
    if (head.text.empty() && !head.whole)
      throw Error(Error::Cause::kCancelled, "");
    const size_t size = head.text.copy(out, capacity);
    head.text.remove_prefix(size);
    return size;
  };
  Trial trial = {.parses = true};
  try {
    ReadRdf(
        source, {.format = format, .base_iri = base_iri},
        [&](const QuadView& quad) { trial.has_graphs |= !quad.graph.empty(); });
  } catch (const Error& error) {
    trial.parses = error.cause() == Error::Cause::kCancelled;
  }
  return trial;
}

// For a text with errors: whether nearly all its lines look like statements.
bool LooksLikeLines(std::string_view text) {
  size_t statements = 0;
  size_t others = 0;
  while (!text.empty()) {
    const size_t end = std::min(text.find_first_of("\r\n"), text.size() - 1);
    const std::string_view line = Trimmed(text.substr(0, end + 1));
    text.remove_prefix(end + 1);
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with('@') || line.starts_with("PREFIX")) return false;
    const bool starts = line.starts_with('<') || line.starts_with("_:");
    ++(starts && line.ends_with('.') ? statements : others);
  }
  return statements > 4 * others;
}

// In lower case, and before that of a compression.
std::string ExtensionOf(const std::string& path) {
  std::filesystem::path name = absl::AsciiStrToLower(path);
  for (const Compression& compression : Compressions()) {
    if (name.extension() == compression.extension) name.replace_extension();
  }
  return name.extension();
}

}  // namespace

std::optional<RdfFormat> FormatOfName(const std::string& path) {
  const std::string extension = ExtensionOf(path);
  for (const auto& [known, format] : kExtensions) {
    if (known == extension) return format;
  }
  return std::nullopt;
}

bool IsArchiveName(const std::string& path) {
  constexpr std::array<std::string_view, 7> kArchives = {
      ".zip", ".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".tzst"};
  return std::ranges::count(kArchives, ExtensionOf(path)) > 0;
}

bool IsHiddenName(const std::string& name) {
  return (name.starts_with('.') && name != "." && name != "..") ||
         name == "__MACOSX";
}

std::optional<RdfFormat> FormatOfMediaType(std::string_view type) {
  constexpr std::array<std::pair<std::string_view, RdfFormat>, 11> kTypes = {{
      {"application/n-triples", kNTriples},
      {"application/n-quads", kNQuads},
      {"text/x-nquads", kNQuads},
      {"application/x-trig", kTriG},
      {"text/turtle", kTurtle},
      {"application/x-turtle", kTurtle},
      {"text/n3", kTurtle},
      {"application/trig", kTriG},
      {"application/rdf+xml", kRdfXml},
      {"application/ld+json", kJsonLd},
      {"application/x-ld+ndjson", kJsonLd},
  }};
  const std::string name = absl::AsciiStrToLower(
      std::string(Trimmed(type.substr(0, type.find(';')))));
  for (const auto& [known, format] : kTypes) {
    if (known == name) return format;
  }
  return std::nullopt;
}

void RefuseForeignContent(TextHead head, const std::string& name) {
  const auto refuse = [&](Error::Cause cause, const char* what) {
    throw Error(cause, name + " is " + what);
  };
  const std::string_view text = head.text;
  if (text.starts_with("7z\xBC\xAF") || text.starts_with("Rar!\x1A") ||
      text.starts_with("PK\x07\x08")) {
    refuse(Error::Cause::kUnsupported,
           "a 7z, RAR or split zip archive: unpack it, and import the folder");
  }
  const std::string markup =
      absl::AsciiStrToLower(std::string(FirstMarkup(text).substr(0, 16)));
  for (const char* start : {"<!doctype html", "<html ", "<html>\n", "<html>\r",
                            "<html><", "<html\n", "<head><"}) {
    if (markup.starts_with(start)) {
      refuse(Error::Cause::kSyntax,
             "an HTML page, not RDF: check the address that it came from");
    }
  }
  if (text.starts_with("version https://git-lfs")) {
    refuse(Error::Cause::kSyntax,
           "a pointer of Git LFS: get the file with `git lfs pull`");
  }
}

RdfFormat DetectFormat(TextHead head, std::optional<RdfFormat> named,
                       const std::string& base_iri) {
  if (IsXml(head.text)) return kRdfXml;
  if (IsJson(head.text)) return kJsonLd;
  if (named == kJsonLd && Trimmed(head.text).find_first_of("[{") == 0)
    return kJsonLd;
  const Trial lines = Try(kNQuads, head, "");
  if (named == kTurtle || named == kTriG)
    return lines.has_graphs ? kNQuads : kTriG;
  // Where triples are expected, a fourth term is more likely a slip than a
  // graph.
  const RdfFormat line_format =
      named == kNTriples && !lines.has_graphs ? kNTriples : kNQuads;
  if (lines.parses) return line_format;
  if (named == kNTriples || named == kNQuads) {
    // A relative IRI alone is an error in the file, not a sign of Turtle.
    return Try(kTriG, head, LooksLikeLines(head.text) ? "" : base_iri).parses
               ? kTriG
               : line_format;
  }
  if (Try(kTriG, head, base_iri).parses) return kTriG;
  if (named == kJsonLd) return kJsonLd;
  if (LooksLikeLines(head.text) || lines.has_graphs) return kNQuads;
  return named == kRdfXml && Trimmed(head.text).starts_with('<') ? kRdfXml
                                                                 : kTriG;
}

}  // namespace trivium
