#include "rdf/readers/rdf_xml_tag.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/match.h"
#include "rdf/vocabulary.h"

namespace trivium {
namespace {

constexpr std::array<std::pair<std::string_view, RdfXmlTag::Value RdfXmlTag::*>,
                     8>
    kSyntaxAttributes = {{
        {"ID", &RdfXmlTag::id},
        {"nodeID", &RdfXmlTag::node_id},
        {"about", &RdfXmlTag::about},
        {"resource", &RdfXmlTag::resource},
        {"datatype", &RdfXmlTag::datatype},
        {"parseType", &RdfXmlTag::parse_type},
        {"annotation", &RdfXmlTag::annotation},
        {"annotationNodeID", &RdfXmlTag::annotation_node_id},
    }};

// Early documents wrote these without the rdf: prefix.
bool MayBeUnqualified(std::string_view name) {
  return name == "ID" || name == "about" || name == "resource" ||
         name == "parseType" || name == "type";
}

bool IsReservedName(std::string_view name) {
  return name == "RDF" || name == "bagID" || name == "aboutEach" ||
         name == "aboutEachPrefix" ||
         std::ranges::any_of(kSyntaxAttributes, [name](const auto& known) {
           return known.first == name;
         });
}

std::string_view RdfName(const Term& iri) {
  const std::string_view text = iri.view().value();
  return text.starts_with(kRdfNamespace) ? text.substr(kRdfNamespace.size())
                                         : std::string_view();
}

XmlTerm NameIri(std::string_view space, std::string_view local,
                const RdfXmlOutput& output) {
  if (space.empty()) {
    return {Term::Iri(local),
            output.Fault(fmt::format(
                "expected a name in a namespace, found '{}'", local))};
  }
  return output.Iri({}, std::string(space).append(local));
}

bool DeclaresRdf12(const XmlAttribute& attribute) {
  return attribute.name.local == "version" &&
         attribute.name.space == kRdfNamespace &&
         (attribute.value == "1.2" || attribute.value.starts_with("1.2-"));
}

}  // namespace

RdfXmlTag::RdfXmlTag(const XmlName& name,
                     std::span<const XmlAttribute> attributes, bool in_rdf_12,
                     const RdfXmlOutput& output)
    : iri(NameIri(name.space, name.local, output)),
      rdf_name(RdfName(iri.term)),
      is_rdf_12(in_rdf_12 || std::ranges::any_of(attributes, DeclaresRdf12)) {
  for (const XmlAttribute& attribute : attributes) Add(attribute, output);
}

bool RdfXmlTag::IsReserved() const { return IsReservedName(rdf_name); }

void RdfXmlTag::Add(const XmlAttribute& attribute, const RdfXmlOutput& output) {
  auto [space, local, prefix] = attribute.name;
  if (space == kXmlNamespace && local == "base") base = attribute.value;
  if (space == kXmlNamespace && local == "lang") language = attribute.value;
  const std::string start((prefix.empty() ? local : prefix).substr(0, 3));
  if (absl::EqualsIgnoreCase(start, "xml")) return;
  if (space.empty() && MayBeUnqualified(local)) space = kRdfNamespace;
  if (local == "version" && (space == kRdfNamespace || space == kItsNamespace))
    return;
  if (space == kItsNamespace && local == "dir") {
    if (is_rdf_12) direction = attribute.value;
    if (!is_rdf_12) WarnOfVersion("its:dir", output);
    return;
  }
  XmlTerm predicate = NameIri(space, local, output);
  const std::string_view name = RdfName(predicate.term);
  for (const auto& [known, member] : kSyntaxAttributes) {
    if (known != name) continue;
    this->*member = attribute.value;
    return;
  }
  if (IsReservedName(name) || name == "li" || name == "Description") {
    predicate.fault =
        output.Fault(fmt::format("rdf:{} cannot be an attribute", name));
    has_about_each |= name.starts_with("aboutEach");
  }
  auto& list = predicate.fault.empty() ? properties : bad_properties;
  list.push_back({std::move(predicate), attribute.value});
}

void WarnOfVersion(std::string_view feature, const RdfXmlOutput& output) {
  output.Warn(fmt::format(
      "{} is ignored, as no element around it has rdf:version=\"1.2\"",
      feature));
}

}  // namespace trivium
