#ifndef TRIVIUM_BENCH_GENERATOR_DBLP_WRITER_H_
#define TRIVIUM_BENCH_GENERATOR_DBLP_WRITER_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "bench/generator/program.h"

namespace trivium::generator::dblp {

// An IRI in two parts, which it does not own.
struct Iri {
  std::string_view space, name;
};

constexpr Iri Dblp(std::string_view name) {
  return {"https://dblp.org/rdf/schema#", name};
}
constexpr Iri Rdfs(std::string_view name) {
  return {"http://www.w3.org/2000/01/rdf-schema#", name};
}
constexpr Iri Datacite(std::string_view name) {
  return {"http://purl.org/spar/datacite/", name};
}
// For what DBLP does not have.
constexpr Iri Extra(std::string_view name) {
  return {"http://example.org/bibliography/", name};
}
constexpr Iri kType = {"http://www.w3.org/1999/02/22-rdf-syntax-ns#", "type"};
constexpr Iri kLabel = Rdfs("label");

// The last two digits of a number.
inline std::string TwoDigits(uint64_t number) {
  return {static_cast<char>('0' + number / 10 % 10),
          static_cast<char>('0' + number % 10)};
}

// Writes N-Triples about one subject at a time to standard output. A node is
// given as N-Triples spells it. No text may need an escape.
class Writer {
 public:
  void About(std::string_view node) { subject_ = node; }
  void About(Iri iri) {
    subject_.assign("<").append(iri.space).append(iri.name).append(">");
  }

  void Link(Iri predicate, std::string_view node) { Put(predicate, node); }
  void Link(Iri predicate, Iri object) {
    Put(predicate, "<", object.space, object.name, ">");
  }
  void Text(Iri predicate, std::string_view text,
            std::string_view language = "") {
    Put(predicate, "\"", text, language.empty() ? "\"" : "\"@", language);
  }
  void Value(Iri predicate, std::string_view text, std::string_view xsd_type) {
    Put(predicate, "\"", text, "\"^^<http://www.w3.org/2001/XMLSchema#",
        xsd_type, ">");
  }
  void Integer(Iri predicate, uint64_t number) {
    Value(predicate, std::to_string(number), "integer");
  }

  std::string NewBlankNode() { return "_:b" + std::to_string(blank_nodes_++); }

  // Gives the subject an identifier, which is a blank node of four triples.
  void Identifier(std::string_view kind, std::string_view scheme,
                  std::string_view text) {
    std::string node = NewBlankNode();
    Link(Datacite("hasIdentifier"), node);
    subject_.swap(node);
    Link(kType, Datacite("Identifier"));
    Link(kType, Datacite(kind));
    Link(Datacite("usesIdentifierScheme"), Datacite(scheme));
    Text({"http://purl.org/spar/literal/", "hasLiteralValue"}, text);
    subject_.swap(node);
  }

  void Flush() { WriteAndClear(buffer_); }

 private:
  template <typename... Parts>
  void Put(Iri predicate, Parts... object) {
    if (buffer_.size() > kFlushBytes) Flush();
    buffer_.append(subject_)
        .append(" <")
        .append(predicate.space)
        .append(predicate.name)
        .append("> ");
    (buffer_.append(object), ...);
    buffer_ += " .\n";
  }

  std::string subject_, buffer_;
  uint64_t blank_nodes_ = 0;
};

}  // namespace trivium::generator::dblp

#endif  // TRIVIUM_BENCH_GENERATOR_DBLP_WRITER_H_
