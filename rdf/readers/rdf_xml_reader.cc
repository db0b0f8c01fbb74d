#include <fmt/core.h>

#include <deque>
#include <optional>
#include <string>
#include <utility>

#include "rdf/readers/rdf_xml_output.h"
#include "rdf/readers/rdf_xml_tag.h"
#include "rdf/readers/rdf_xml_terms.h"
#include "rdf/readers/syntaxes.h"
#include "rdf/readers/xml_literal.h"
#include "rdf/readers/xml_parser.h"
#include "rdf/vocabulary.h"

namespace trivium {
namespace {

// What an open element may contain.
enum class Content {
  kDocument,    // rdf:RDF or one node element.
  kNodes,       // Inside rdf:RDF.
  kProperties,  // Of `subject`.
  kObject,      // Text, or one node element.
  kCollection,  // Node elements, the items.
  kXmlLiteral,
  kTriple,  // A node element, which makes one triple.
  kIgnored,
  kNothing,
};

struct Element {
  Content content = Content::kDocument;
  XmlScope scope;
  XmlTerm subject;
  uint64_t members = 0;  // The rdf:li seen so far.
  // The rest is for property elements. In a collection, `subject` and
  // `predicate` move on to the last cell and rdf:rest.
  XmlTerm predicate;
  XmlTerm statement;  // Of its rdf:ID.
  XmlTerm reifier;    // Of its rdf:annotation.
  XmlTerm datatype;
  // The node element inside. Text may yet show it to be mere markup. Without a
  // term, its fault is that of the text.
  XmlTerm object;
};

bool IsSpace(std::string_view text) {
  return text.find_first_not_of(" \t\r\n") == text.npos;
}

XmlTerm Rdf(std::string_view local_name) { return {RdfTerm(local_name)}; }

// The grammar of RDF 1.2 XML Syntax, driven by the XML parser's events.
//
// In lenient reading, a fault makes a term bad wherever the rest keeps its
// meaning. An element that has no meaning is rejected whole.
class RdfXmlReader final : public XmlHandler {
 public:
  RdfXmlReader(const ReadOptions& options, RdfXmlOutput& output)
      : output_(output), terms_(options.blank_prefix, output) {
    open_.emplace_back();
    if (!options.base_iri.empty())
      open_.back().scope.base.term = Term::Iri(options.base_iri);
  }

  void Start(const XmlName& name,
             std::span<const XmlAttribute> attributes) override {
    CheckLimits();
    if (literal_) return literal_->Start(name, attributes);
    RejectStrayText();
    Element& parent = open_.back();
    const RdfXmlTag tag(name, attributes, parent.scope.is_rdf_12, output_);
    const bool is_root = parent.content == Content::kDocument && tag.Is("RDF");
    const bool is_property = parent.content == Content::kProperties;
    if (!is_root)
      skipped_ = is_property ? FaultOfProperty(tag) : FaultOfNode(tag, parent);
    if (!skipped_.empty()) return literal_.emplace().Start(name, attributes);

    Element& element = open_.emplace_back();
    element.scope = terms_.Inside(parent.scope, tag);
    if (is_root) {
      element.content = Content::kNodes;
    } else if (is_property) {
      StartProperty(tag, parent, element);
    } else {
      StartNode(tag, element);
      Attach(element.subject, parent);
    }
  }

  void End(const XmlName& name) override {
    if (literal_ && literal_->depth() > 0) return EndInLiteral(name);
    CheckLimits();
    RejectStrayText();
    Element& element = open_.back();
    if (!element.object.term.empty()) {
      State(element, element.object);
    } else if (element.content == Content::kObject) {
      XmlTerm literal =
          RdfXmlTerms::Literal(element.scope, text_, element.datatype);
      if (!element.object.fault.empty()) literal.fault = element.object.fault;
      State(element, literal);
    } else if (element.content == Content::kCollection) {
      State(element, nil_);
    } else if (element.content == Content::kXmlLiteral) {
      State(element,
            RdfXmlTerms::Literal({}, literal_->text(), Rdf("XMLLiteral")));
      literal_.reset();
    } else if (element.content == Content::kTriple) {
      State(element, output_.EndTripleTerm());
    } else if (element.content == Content::kIgnored) {
      literal_.reset();
    }
    text_.clear();
    open_.pop_back();
  }

  void Text(std::string_view text) override {
    CheckLimits();
    if (literal_) return literal_->Text(text);
    if (open_.back().content != Content::kObject && stray_.empty()) {
      if (IsSpace(text)) return;
      stray_ = output_.Fault("expected a tag, found text");
    }
    text_.append(text);
  }

  void Aside(std::string_view markup) override {
    if (literal_) literal_->Aside(markup);
  }

 private:
  // These two are empty unless the element has no meaning.
  std::string FaultOfNode(const RdfXmlTag& tag, const Element& parent) const {
    if (tag.IsReserved() || tag.Is("li"))
      return output_.Fault("this name cannot be that of a node element");
    if (tag.parse_type)
      return output_.Fault("a node element takes no rdf:parseType");
    if (tag.annotation || tag.annotation_node_id)
      return output_.Fault("only a property element takes an rdf:annotation");
    if (parent.content == Content::kObject &&
        (!IsSpace(text_) || !parent.datatype.term.empty())) {
      return output_.Fault(
          "a literal cannot hold elements without rdf:parseType=\"Literal\"");
    }
    return {};
  }

  std::string FaultOfProperty(const RdfXmlTag& tag) const {
    if (tag.IsReserved() || tag.Is("Description"))
      return output_.Fault("this name cannot be that of a property element");
    if (tag.about)
      return output_.Fault("a property element takes no rdf:about");
    if (HasNode(tag) + !!tag.datatype + !!tag.parse_type > 1 ||
        (tag.resource && tag.node_id) ||
        (tag.annotation && tag.annotation_node_id))
      return output_.Fault(
          "these attributes of a property element exclude each other");

    return {};
  }

  static bool HasNode(const RdfXmlTag& property) {
    return property.resource || property.node_id ||
           !property.properties.empty();
  }

  void StartNode(const RdfXmlTag& tag, Element& element) {
    element.content = Content::kProperties;
    XmlTerm& node = element.subject;
    node = tag.id ? terms_.NewId(element.scope, *tag.id)
                  : terms_.Node(element.scope, tag.about, tag.node_id);
    if (tag.resource || tag.datatype)
      node.fault =
          output_.Fault("a node element takes no rdf:resource or rdf:datatype");
    if (!!tag.id + !!tag.node_id + !!tag.about > 1)
      node.fault = output_.Fault(
          "expected only one of rdf:ID, rdf:nodeID and rdf:about");
    if (tag.has_about_each)
      node.fault = output_.Fault("rdf:aboutEach is no part of RDF");
    if (!tag.Is("Description")) output_.Emit(node, type_, tag.iri);
    EmitAttributes(tag.properties, element, node);
    EmitAttributes(tag.bad_properties, element, node);
  }

  void Attach(const XmlTerm& node, Element& parent) {
    if (parent.content == Content::kNothing) {
      const std::string fault = output_.Fault(
          "expected the end of the property, which has its object");
      output_.Emit(parent.subject, parent.predicate, {node.term, fault});
    } else if (parent.content == Content::kObject) {
      text_.clear();
      parent.object = node;
      parent.content = Content::kNothing;
    } else if (parent.content == Content::kCollection) {
      const XmlTerm cell = terms_.Node(parent.scope);
      State(parent, cell);
      output_.Emit(cell, first_, node);
      parent.subject = cell;
      parent.predicate = rest_;
      parent.statement = {};
      parent.reifier = {};
    }
  }

  void StartProperty(const RdfXmlTag& tag, Element& parent, Element& element) {
    element.subject = parent.subject;
    element.predicate =
        tag.Is("li") ? Rdf(fmt::format("_{}", ++parent.members)) : tag.iri;
    if (tag.id) element.statement = terms_.NewId(element.scope, *tag.id);
    if (tag.annotation || tag.annotation_node_id)
      element.reifier =
          terms_.Node(element.scope, tag.annotation, tag.annotation_node_id);
    if (tag.datatype)
      element.datatype = output_.Iri(element.scope.base, *tag.datatype);
    // These would be about the object, which may be a literal.
    if (!tag.bad_properties.empty())
      EmitAttributes(tag.bad_properties, element, terms_.Node(element.scope));

    if (HasNode(tag) || tag.parse_type == "Resource") {
      const XmlTerm object =
          terms_.Node(element.scope, tag.resource, tag.node_id);
      State(element, object);
      EmitAttributes(tag.properties, element, object);
      if (tag.parse_type) element.subject = object;
      element.content =
          tag.parse_type ? Content::kProperties : Content::kNothing;
    } else if (tag.parse_type == "Collection") {
      element.content = Content::kCollection;
    } else if (tag.parse_type == "Triple" && tag.is_rdf_12) {
      element.content = Content::kTriple;
      output_.StartTripleTerm();
    } else if (tag.parse_type == "Triple") {
      WarnOfVersion("rdf:parseType=\"Triple\"", output_);
      element.content = Content::kIgnored;
      literal_.emplace();
    } else if (tag.parse_type) {
      element.content = Content::kXmlLiteral;
      literal_.emplace();
    } else {
      element.content = Content::kObject;
    }
  }

  void EndInLiteral(const XmlName& name) {
    literal_->End(name);
    if (skipped_.empty() || literal_->depth() > 0) return;
    Element& parent = open_.back();
    std::string fault = std::exchange(skipped_, {});
    if (parent.content == Content::kObject) {
      // It is a part of the literal, which is rejected when it ends.
      text_ += literal_->text();
      parent.object.fault = std::move(fault);
    } else {
      output_.Reject(fault, literal_->text());
    }
    literal_.reset();
  }

  void RejectStrayText() {
    if (stray_.empty()) return;
    XmlTerm& object = open_.back().object;
    if (object.fault.empty()) object.fault = stray_;
    output_.Reject(std::exchange(stray_, {}), std::exchange(text_, {}));
  }

  void EmitAttributes(std::span<const RdfXmlTag::Property> properties,
                      const Element& element, const XmlTerm& subject) {
    for (const auto& [predicate, value] : properties) {
      output_.Emit(subject, predicate,
                   predicate.term == type_.term
                       ? output_.Iri(element.scope.base, value)
                       : RdfXmlTerms::Literal(element.scope, value));
    }
  }

  // Emits a property element's triple, and those that its ID or annotation
  // give.
  void State(const Element& property, const XmlTerm& object) {
    output_.Emit(property.subject, property.predicate, object);
    if (!property.reifier.term.empty()) {
      output_.Emit(
          property.reifier, Rdf("reifies"),
          output_.TripleTerm(property.subject, property.predicate, object));
    }
    const XmlTerm& statement = property.statement;
    if (statement.term.empty()) return;
    output_.Emit(statement, type_, Rdf("Statement"));
    output_.Emit(statement, Rdf("subject"), property.subject);
    output_.Emit(statement, Rdf("predicate"), property.predicate);
    output_.Emit(statement, Rdf("object"), object);
  }

  void CheckLimits() const {
    // Each level of nesting takes a node element and a property element.
    const size_t depth = open_.size() + (literal_ ? literal_->depth() : 0);
    const size_t bytes =
        text_.size() + (literal_ ? literal_->text().size() : 0);
    if (depth <= 2 * kMaxRdfNesting && bytes <= kMaxTermBytes) return;
    throw XmlContentError(
        fmt::format("past the limits of {} nested elements and {} MiB a term",
                    2 * kMaxRdfNesting, kMaxTermBytes >> 20),
        Error::Cause::kLimit);
  }

  RdfXmlOutput& output_;
  RdfXmlTerms terms_;
  const XmlTerm type_ = Rdf("type");
  const XmlTerm first_ = Rdf("first");
  const XmlTerm rest_ = Rdf("rest");
  const XmlTerm nil_ = Rdf("nil");
  std::deque<Element> open_;
  std::string text_;
  std::string
      stray_;  // If set, the fault of `text_`, for which there is no place.
  std::optional<XmlLiteral> literal_;
  std::string
      skipped_;  // If set, the fault of the element that `literal_` collects.
};

}  // namespace

void ReadRdfXml(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink) {
  XmlPlacer placer;
  RdfXmlOutput output(options, sink, placer);
  RdfXmlReader reader(options, output);
  ParseXml(source, options, reader, placer);
}

}  // namespace trivium
