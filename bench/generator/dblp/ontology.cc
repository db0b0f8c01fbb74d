#include <string>
#include <string_view>

#include "bench/generator/dblp/entities.h"

namespace trivium::generator::dblp {
namespace {

constexpr Iri Owl(std::string_view name) {
  return {"http://www.w3.org/2002/07/owl#", name};
}
constexpr Iri Terms(std::string_view name) {
  return {"http://purl.org/dc/terms/", name};
}
// Stands for the vocabularies with which DBLP aligns its own.
constexpr Iri Aligned(std::string_view name) {
  return {"http://example.org/aligned/", name};
}

struct Class {
  std::string_view name, parent;
  int aligned_parents;
};

// In DBLP, the two classes of a publication have 10.6 superclasses in all.
constexpr Class kClasses[] = {{"Publication", "Entity", 4},
                              {"Article", "Publication", 5},
                              {"Inproceedings", "Publication", 4},
                              {"Incollection", "Publication", 4},
                              {"Editorship", "Publication", 4},
                              {"Book", "Publication", 5},
                              {"Data", "Publication", 3},
                              {"Creator", "Entity", 2},
                              {"Person", "Creator", 2},
                              {"Stream", "Entity", 1},
                              {"Journal", "Stream", 2},
                              {"Conference", "Stream", 2},
                              {"AuthorSignature", "Signature", 0},
                              {"EditorSignature", "Signature", 0}};

struct Property {
  std::string_view name, domain, range, parent, inverse;
};

constexpr Property kProperties[] = {
    {"createdBy", "Publication", "Creator", "", "creatorOf"},
    {"authoredBy", "Publication", "Creator", "createdBy", "authorOf"},
    {"editedBy", "Publication", "Creator", "createdBy", "editorOf"},
    {"hasSignature", "Publication", "Signature", "", "signaturePublication"},
    {"signatureCreator", "Signature", "Creator", "", ""},
    {"publishedAsPartOf", "Publication", "Publication", "", ""},
    {"publishedInStream", "Publication", "Stream", "", ""},
    {"relatedStream", "Stream", "Stream", "", ""},
    {"subStream", "Stream", "Stream", "relatedStream", "superStream"},
    {"successorStream", "Stream", "Stream", "", "predeccessorStream"}};

void Introduce(std::string_view name, std::string_view type, Writer& out) {
  out.About(Dblp(name));
  out.Link(kType, Owl(type));
  out.Text(kLabel, name, "en");
  out.Text(Rdfs("comment"), "The term " + std::string(name) + ".", "en");
}

}  // namespace

void WriteOntology(Writer& out) {
  out.About(Dblp(""));
  out.Link(kType, Owl("Ontology"));
  out.Text(Terms("title"), "A bibliography's schema", "en");
  out.Text(Terms("abstract"), "Publications, people and venues.", "en");
  out.Text(Terms("description"), "Generated in the shape of DBLP.", "en");
  out.Link(Terms("creator"), Extra("generator"));
  out.Link(Terms("license"), Extra("licence"));
  out.Value(Terms("modified"), "2025-01-01", "date");
  out.Text(Owl("versionInfo"), "2");
  out.Link(Owl("versionIRI"), Extra("version-2"));
  out.Link(Owl("priorVersion"), Extra("version-1"));
  for (const Class& each : kClasses) {
    Introduce(each.name, "Class", out);
    out.Link(Owl("equivalentClass"), Aligned(each.name));
    out.Link(Rdfs("subClassOf"), Dblp(each.parent));
    for (int i = 0; i < each.aligned_parents; ++i) {
      out.Link(Rdfs("subClassOf"),
               Aligned(std::string(each.name) + std::to_string(i)));
    }
  }
  for (const Property& each : kProperties) {
    Introduce(each.name, "ObjectProperty", out);
    out.Link(Owl("equivalentProperty"), Aligned(each.name));
    out.Link(Rdfs("domain"), Dblp(each.domain));
    out.Link(Rdfs("range"), Dblp(each.range));
    if (!each.parent.empty())
      out.Link(Rdfs("subPropertyOf"), Dblp(each.parent));
    if (!each.inverse.empty()) out.Link(Owl("inverseOf"), Dblp(each.inverse));
  }
}

}  // namespace trivium::generator::dblp
