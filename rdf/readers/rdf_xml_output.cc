#include "rdf/readers/rdf_xml_output.h"

#include <fmt/core.h>

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/printable.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"

namespace trivium {

std::string RdfXmlOutput::Fault(const std::string& message,
                                Error::Cause cause) const {
  if (!lenient()) throw XmlContentError(message, cause);
  return placer_(message);
}

void RdfXmlOutput::Reject(const std::string& fault,
                          std::string_view text) const {
  options_.on_reject(fault, text);
}

void RdfXmlOutput::Warn(std::string_view message) const {
  if (options_.on_warning) options_.on_warning(placer_(message));
}

XmlTerm RdfXmlOutput::Iri(const XmlTerm& base,
                          std::string_view reference) const {
  const auto bad = [&](std::string_view expected) {
    return XmlTerm{Term::Iri(reference),
                   Fault(fmt::format("expected {}, found '{:.200}'", expected,
                                     reference))};
  };
  if (!HasOnlyIriCharacters(reference))
    return bad("only characters that an IRI may hold");
  if (IsAbsoluteIri(reference)) return {Term::Iri(reference)};
  if (!base.fault.empty()) return {Term::Iri(reference), base.fault};
  if (base.term.empty()) return bad("an absolute IRI");
  return {Term::Iri(ResolveIri(base.term.view().value(), reference))};
}

XmlTerm RdfXmlOutput::TripleTerm(const XmlTerm& subject,
                                 const XmlTerm& predicate,
                                 const XmlTerm& object) const {
  if (NestingOf(object.term.view()) == kMaxTripleNesting)
    throw XmlContentError(TripleNestingMessage(), Error::Cause::kLimit);
  XmlTerm triple;
  triple.term.SetTriple(subject.term.view(), predicate.term.view(),
                        object.term.view());
  for (const XmlTerm* each : {&subject, &predicate, &object}) {
    if (triple.fault.empty()) triple.fault = each->fault;
  }
  return triple;
}

XmlTerm RdfXmlOutput::EndTripleTerm() {
  auto [first, triples] = std::move(quoted_.back());
  quoted_.pop_back();
  if (triples == 1) return first;
  return {Term::String(""),
          Fault(fmt::format(
              "expected one triple in rdf:parseType=\"Triple\", found {}",
              triples))};
}

void RdfXmlOutput::Emit(const XmlTerm& subject, const XmlTerm& predicate,
                        const XmlTerm& object) {
  if (!quoted_.empty()) {
    if (quoted_.back().triples++ == 0)
      quoted_.back().first = TripleTerm(subject, predicate, object);
    return;
  }
  const QuadView triple = {subject.term.view(), predicate.term.view(),
                           object.term.view(), TermView()};
  for (const XmlTerm* each : {&subject, &predicate, &object}) {
    if (each->fault.empty()) continue;
    return Reject(each->fault, Printable(fmt::format(
                                   "{} {} {} .", NTriplesText(triple.subject),
                                   NTriplesText(triple.predicate),
                                   NTriplesText(triple.object))));
  }
  for (const TermView term :
       {triple.subject, triple.predicate, triple.object}) {
    if (!options_.on_warning || DoubtOf(term).empty() ||
        term == last_doubted_.view())
      continue;
    last_doubted_ = Term(term);
    Warn(DoubtMessage(term));
  }
  sink_(triple);
}

}  // namespace trivium
