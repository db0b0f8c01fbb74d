#ifndef TRIVIUM_RDF_READERS_RDF_XML_TAG_H_
#define TRIVIUM_RDF_READERS_RDF_XML_TAG_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/readers/rdf_xml_output.h"
#include "rdf/readers/xml_parser.h"

namespace trivium {

// A start tag, with its attributes sorted by what RDF/XML makes of them. The
// views are the XML parser's.
struct RdfXmlTag {
  using Value = std::optional<std::string_view>;

  struct Property {
    XmlTerm predicate;
    std::string_view value;
  };

  // `in_rdf_12` says whether an element around it has declared RDF 1.2.
  RdfXmlTag(const XmlName& name, std::span<const XmlAttribute> attributes,
            bool in_rdf_12, const RdfXmlOutput& output);

  // Whether the element is rdf:`local_name`.
  bool Is(std::string_view local_name) const { return rdf_name == local_name; }

  // Whether the element's name belongs to the syntax and so can be neither a
  // class nor a property. That leaves rdf:Description and rdf:li to the caller.
  bool IsReserved() const;

  XmlTerm iri;
  std::string rdf_name;  // Empty outside RDF's namespace.
  Value base;
  Value language;
  Value direction;
  Value id;
  Value node_id;
  Value about;
  Value resource;
  Value datatype;
  Value parse_type;
  Value annotation;
  Value annotation_node_id;
  std::vector<Property> properties;
  // The attributes that are faults, each with the fault in its predicate.
  std::vector<Property> bad_properties;
  bool has_about_each = false;  // Then the subject is unknown.
  bool is_rdf_12;

 private:
  void Add(const XmlAttribute& attribute, const RdfXmlOutput& output);
};

// For a part of RDF 1.2 that counts only where that version is declared.
void WarnOfVersion(std::string_view feature, const RdfXmlOutput& output);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_RDF_XML_TAG_H_
