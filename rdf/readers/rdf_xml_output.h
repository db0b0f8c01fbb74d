#ifndef TRIVIUM_RDF_READERS_RDF_XML_OUTPUT_H_
#define TRIVIUM_RDF_READERS_RDF_XML_OUTPUT_H_

#include <string>
#include <string_view>
#include <vector>

#include "rdf/readers/reader.h"
#include "rdf/readers/xml_parser.h"
#include "rdf/term.h"
#include "runtime/error.h"

namespace trivium {

// A term of RDF/XML. Lenient reading goes on with a bad one, and rejects the
// triples that it is in.
struct XmlTerm {
  Term term;          // If it is bad, it is as written and fit only for people.
  std::string fault;  // A message with its place. Empty if the term is good.
};

// Where the triples, the faults and the warnings of a document go.
class RdfXmlOutput {
 public:
  // The arguments must outlive this.
  RdfXmlOutput(const ReadOptions& options, const QuadSink& sink,
               const XmlPlacer& placer)
      : options_(options), sink_(sink), placer_(placer) {}

  bool lenient() const { return options_.on_reject != nullptr; }

  // Throws, unless reading is lenient. Then returns the message with its place.
  std::string Fault(const std::string& message,
                    Error::Cause cause = Error::Cause::kSyntax) const;
  // `fault` is a result of Fault.
  void Reject(const std::string& fault, std::string_view text) const;
  void Warn(std::string_view message) const;

  // Resolves and checks an IRI. `base` may be empty.
  XmlTerm Iri(const XmlTerm& base, std::string_view reference) const;

  // Gives a triple to the sink, or rejects it.
  void Emit(const XmlTerm& subject, const XmlTerm& predicate,
            const XmlTerm& object);

  // Between these two, triples are not given to the sink. There must be just
  // one, and the second returns it as a triple term. Pairs may nest.
  void StartTripleTerm() { quoted_.emplace_back(); }
  XmlTerm EndTripleTerm();
  XmlTerm TripleTerm(const XmlTerm& subject, const XmlTerm& predicate,
                     const XmlTerm& object) const;

 private:
  struct Quoted {
    XmlTerm first;
    size_t triples = 0;
  };

  std::vector<Quoted> quoted_;
  const ReadOptions& options_;
  const QuadSink& sink_;
  const XmlPlacer& placer_;
  Term last_doubted_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_RDF_XML_OUTPUT_H_
