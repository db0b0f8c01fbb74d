#ifndef TRIVIUM_RDF_READERS_RDF_XML_TERMS_H_
#define TRIVIUM_RDF_READERS_RDF_XML_TERMS_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/rdf_xml_output.h"
#include "rdf/readers/rdf_xml_tag.h"
#include "runtime/safe_hash.h"

namespace trivium {

// What an element hands down to those inside it.
struct XmlScope {
  XmlTerm base;
  std::string language;
  std::string direction;
  // Either makes the texts in that language bad.
  std::string language_fault;
  std::string direction_fault;
  bool is_rdf_12 = false;
};

// Makes the terms of one document of RDF/XML.
class RdfXmlTerms {
 public:
  RdfXmlTerms(const std::string& blank_prefix, const RdfXmlOutput& output)
      : blanks_(blank_prefix), output_(output) {}

  XmlScope Inside(const XmlScope& outer, const RdfXmlTag& tag) const;

  // The node that has that IRI or that label, or else a new one.
  XmlTerm Node(const XmlScope& scope, RdfXmlTag::Value iri = {},
               RdfXmlTag::Value label = {});

  // For an rdf:ID. A repeated one has a clear meaning, so lenient reading only
  // warns.
  XmlTerm NewId(const XmlScope& scope, std::string_view id);

  static XmlTerm Literal(const XmlScope& scope, std::string_view text,
                         const XmlTerm& datatype = {});

 private:
  std::string FaultOfIdentifier(std::string_view name) const;

  BlankNodes blanks_;
  const RdfXmlOutput& output_;
  SafeHashSet<Term> recent_ids_;
  size_t id_bytes_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_RDF_XML_TERMS_H_
