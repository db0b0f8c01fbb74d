#ifndef TRIVIUM_RDF_READERS_RDF_XML_TAG_H_
#define TRIVIUM_RDF_READERS_RDF_XML_TAG_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/readers/xml_parser.h"
#include "rdf/term.h"

namespace trivium {

// A start tag, with its attributes sorted by what RDF/XML makes of them. The
// views are the XML parser's. Anything invalid is an XmlContentError.
struct RdfXmlTag {
  using Value = std::optional<std::string_view>;

  struct Property {
    Term predicate;
    std::string_view value;
  };

  RdfXmlTag(const XmlName& name, std::span<const XmlAttribute> attributes);

  // Whether the element is rdf:`local_name`.
  bool Is(std::string_view local_name) const { return rdf_name == local_name; }

  // Whether the element's name belongs to the syntax and so can be neither a
  // class nor a property. That leaves rdf:Description and rdf:li to the caller.
  bool IsReserved() const;

  Term iri;
  std::string rdf_name;  // Empty outside RDF's namespace.
  Value base;
  Value language;
  Value id;
  Value node_id;
  Value about;
  Value resource;
  Value datatype;
  Value parse_type;
  std::vector<Property> properties;

 private:
  void Add(const XmlAttribute& attribute);
};

// Resolves and checks an IRI. `base` may be empty.
Term RdfXmlIri(std::string_view base, std::string_view reference);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_RDF_XML_TAG_H_
