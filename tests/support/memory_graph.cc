#include "tests/support/memory_graph.h"

#include "rdf/input/document.h"
#include "rdf/iri.h"
#include "rdf/vocabulary.h"
#include "runtime/error.h"

namespace trivium {

MemoryGraph::MemoryGraph(const std::string& path) {
  const Document document =
      OpenDocument(FileSource(path), DocumentInfo::OfFile(path));
  ReadRdf(document.text, document.options, [this](const QuadView& quad) {
    const Term predicate(quad.predicate);
    objects_[{predicate, Term(quad.subject)}].emplace_back(quad.object);
    subjects_[{predicate, Term(quad.object)}].emplace_back(quad.subject);
  });
}

std::vector<Term> MemoryGraph::Objects(const Term& subject,
                                       std::string_view predicate) const {
  return Find(objects_, predicate, subject);
}

Term MemoryGraph::Object(const Term& subject,
                         std::string_view predicate) const {
  const std::vector<Term> objects = Objects(subject, predicate);
  return objects.empty() ? Term() : objects.front();
}

std::vector<Term> MemoryGraph::Subjects(std::string_view predicate,
                                        const Term& object) const {
  return Find(subjects_, predicate, object);
}

std::vector<Term> MemoryGraph::List(Term head) const {
  const RdfVocabulary rdf;
  std::vector<Term> items;
  while (!head.empty() && head != rdf.nil) {
    items.push_back(Object(head, rdf.first.view().value()));
    head = Object(head, rdf.rest.view().value());
  }
  return items;
}

std::vector<Term> MemoryGraph::Find(const Index& index,
                                    std::string_view predicate,
                                    const Term& end) {
  const auto found = index.find({Term::Iri(predicate), end});
  return found == index.end() ? std::vector<Term>() : found->second;
}

std::string PathOfFileIri(const Term& iri) {
  return PathOfFileIri(iri.empty() ? "" : iri.view().value());
}

}  // namespace trivium
