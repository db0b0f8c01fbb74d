#include "server/body/rdf_thrift.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "rdf/iri.h"
#include "rdf/prefixes.h"
#include "rdf/readers/reader.h"
#include "rdf/triple_term.h"
#include "rdf/unicode.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// A field of Thrift's compact protocol: a string, or a struct of more fields.
struct Field {
  // Null if there is none.
  const Field* Find(int number) const {
    const auto found = std::ranges::find(fields, number, &Field::id);
    return found == fields.end() ? nullptr : &*found;
  }

  int id = 0;
  std::string text;
  std::vector<Field> fields;
};

class Converter {
 public:
  explicit Converter(ByteSource thrift) : thrift_(std::move(thrift)) {}

  size_t Read(char* out, size_t capacity) {
    if (given_ == text_.size()) {
      text_.clear();
      given_ = 0;
      while (text_.size() < capacity && HasMore()) {
        ++rows_;
        AppendRow(ReadStruct(0));
      }
    }
    const size_t size = text_.copy(out, capacity, given_);
    given_ += size;
    return size;
  }

 private:
  [[noreturn]] void Fail(std::string_view fault) const {
    throw Error(Error::Cause::kSyntax,
                fmt::format("row {} of the RDF Thrift {}", rows_, fault));
  }

  bool HasMore() {
    if (unread_.empty())
      unread_ = {buffer_.data(), thrift_(buffer_.data(), buffer_.size())};
    return !unread_.empty();
  }

  std::string ReadBytes(uint64_t size) {
    if (size > kMaxTermBytes) Fail("has a string that is too long");
    std::string bytes;
    while (bytes.size() < size) {
      if (!HasMore()) Fail("is cut short");
      const std::string_view part = unread_.substr(0, size - bytes.size());
      bytes += part;
      unread_.remove_prefix(part.size());
    }
    return bytes;
  }

  uint8_t ReadByte() { return ReadBytes(1)[0]; }

  uint64_t ReadNumber() {
    uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const uint8_t byte = ReadByte();
      number |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return number;
    }
    Fail("has a number that is too long");
  }

  Field ReadStruct(size_t depth) {
    constexpr int kString = 8;
    constexpr int kStruct = 12;
    constexpr int kLastId = 12;
    // A triple term takes two levels, and a row, its triple and a literal five.
    if (depth > 2 * kMaxTripleNesting + 5) Fail("nests too deeply");
    Field whole;
    for (uint8_t head = ReadByte(); head != 0; head = ReadByte()) {
      const int id =
          (whole.fields.empty() ? 0 : whole.fields.back().id) + (head >> 4);
      if (head >> 4 == 0 || id > kLastId) Fail("has an unknown field");
      if ((head & 15) != kString && (head & 15) != kStruct)
        Fail(
            "has a number in binary, which is not supported: write it without "
            "values");
      Field field = (head & 15) == kStruct
                        ? ReadStruct(depth + 1)
                        : Field{.text = ReadBytes(ReadNumber())};
      if (!IsValidUtf8(field.text)) Fail("has a string that is not UTF-8");
      field.id = id;
      whole.fields.push_back(std::move(field));
    }
    return whole;
  }

  const Field& Part(const Field& whole, int id) const {
    const Field* part = whole.Find(id);
    if (part == nullptr) Fail("lacks a field");
    return *part;
  }

  const Field& Choice(const Field& whole) const {
    if (whole.fields.size() != 1) Fail("has a union without exactly one field");
    return whole.fields[0];
  }

  std::string IriText(const std::string& iri) const {
    if (!HasOnlyIriCharacters(iri))
      Fail("has an IRI with a character that none may have");
    return "<" + iri + ">";
  }

  std::string NameText(const Field& name) const {
    const auto found = prefixes_.find(Part(name, 1).text);
    if (found == prefixes_.end()) Fail("uses a prefix that is not declared");
    return IriText(found->second + Part(name, 2).text);
  }

  std::string LiteralText(const Field& literal) const {
    const std::string text =
        NTriplesText(Term::String(Part(literal, 1).text).view());
    if (literal.fields.back().id > 4)
      Fail("has a literal with an unknown field");
    if (const Field* tag = literal.Find(2);
        tag != nullptr && !tag->text.empty()) {
      if (!std::ranges::all_of(tag->text, [](char c) {
            return absl::ascii_isalnum(c) || c == '-';
          }))
        Fail("has a malformed language tag");
      return text + "@" + tag->text;
    }
    if (const Field* type = literal.Find(3))
      return text + "^^" + IriText(type->text);
    const Field* type = literal.Find(4);
    return type != nullptr ? text + "^^" + NameText(*type) : text;
  }

  std::string TermText(const Field& term) const {
    switch (const Field& kind = Choice(term); kind.id) {
      case 1:
        return IriText(Part(kind, 1).text);
      case 2:
        return NTriplesText(Term::Blank(Part(kind, 1).text).view());
      case 3:
        return LiteralText(kind);
      case 4:
        return NameText(kind);
      case 9:
        return "<<( " + TripleText(kind) + " )>>";
      default:
        Fail("has something that is no term of RDF");
    }
  }

  std::string TripleText(const Field& triple) const {
    return TermText(Part(triple, 1)) + " " + TermText(Part(triple, 2)) + " " +
           TermText(Part(triple, 3));
  }

  void AppendRow(const Field& row) {
    const Field& kind = Choice(row);
    if (kind.id > 3) Fail("is no prefix, triple or quad");
    if (kind.id == 1) {
      const std::string& name = Part(kind, 1).text;
      const std::string& iri = prefixes_[name] = Part(kind, 2).text;
      if (FaultOfPrefix(name, iri).empty())
        text_ += fmt::format("PREFIX {}: <{}>", name, iri);
    } else {
      std::string graph =
          kind.Find(4) != nullptr ? TermText(Part(kind, 4)) : "";
      if (graph == "<urn:x-arq:DefaultGraph>" ||
          graph == "<urn:x-arq:DefaultGraphNode>")
        graph.clear();
      text_ += graph + " { " + TripleText(kind) + " }";
    }
    text_ += '\n';
  }

  ByteSource thrift_;
  std::array<char, 16 << 10> buffer_ = {};
  std::string_view unread_;
  Prefixes prefixes_;
  uint64_t rows_ = 0;
  std::string text_;
  size_t given_ = 0;
};

}  // namespace

ByteSource ThriftAsTriG(ByteSource thrift) {
  return [converter = std::make_shared<Converter>(std::move(thrift))](
             char* out, size_t capacity) {
    return converter->Read(out, capacity);
  };
}

}  // namespace trivium
