// The SPARQL Query Results XML Format, and RDF/XML.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "rdf/unicode.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/escaping.h"
#include "rdf/writers/format_writers.h"
#include "rdf/writers/term_text.h"
#include "rdf/xml_names.h"
#include "runtime/error.h"

namespace trivium {
namespace {

constexpr std::string_view kDeclaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr std::string_view kSparqlTag =
    "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n";

void AppendAttribute(std::string_view name, std::string_view value,
                     OutputBuffer& out) {
  out.Append(" ", name, "=\"");
  AppendXmlText(value, out);
  out.Append("\"");
}

// Ends an open start tag with the literal's attributes, and adds its text.
void AppendLiteral(TermView literal, std::string_view datatype_attribute,
                   OutputBuffer& out) {
  if (literal.tag() == TermTag::kLangString) {
    AppendAttribute("xml:lang", literal.language(), out);
    if (!literal.direction().empty()) {
      AppendAttribute("xmlns:its", kItsNamespace, out);
      out.Append(R"( its:version="2.0" its:dir=")", literal.direction(), "\"");
    }
  } else if (literal.tag() != TermTag::kString) {
    AppendAttribute(datatype_attribute, literal.datatype(), out);
  }
  out.Append(">");
  // Oxigraph drops white space at the ends, unless it is written as a
  // reference.
  std::string_view text = literal.value();
  const auto is_space = [](char c) {
    return c == ' ' || c == '\t' || c == '\n';
  };
  const auto reference = [](char c) { return fmt::format("&#{};", int{c}); };
  if (!text.empty() && is_space(text.front())) {
    out.Append(reference(text.front()));
    text.remove_prefix(1);
  }
  if (text.empty() || !is_space(text.back())) return AppendXmlText(text, out);
  AppendXmlText(text.substr(0, text.size() - 1), out);
  out.Append(reference(text.back()));
}

class XmlWriter final : public FormatWriter {
 public:
  XmlWriter(const ColumnNames& names, ByteSink sink)
      : FormatWriter(names.size(), std::move(sink)), names_(names) {
    out().Append(kDeclaration, kSparqlTag, "<head>");
    for (const std::string& name : names) {
      out().Append("<variable name=\"", name, "\"/>");
    }
    out().Append("</head>\n<results>\n");
  }

  bool RowsStandAlone() const override { return true; }

 private:
  void WriteRow(Row row) override {
    out().Append("<result>");
    for (size_t column = 0; column < row.size(); ++column) {
      if (row[column].empty()) continue;
      out().Append("<binding name=\"", names_[column], "\">");
      WriteTerm(row[column], "</binding>");
    }
    out().Append("</result>\n");
  }

  void WriteTerm(TermView term, std::string_view end_tag) {
    if (term.is_iri()) {
      out().Append("<uri>");
      AppendXmlText(term.value(), out());
      out().Append("</uri>", end_tag);
    } else if (term.is_blank()) {
      out().Append("<bnode>");
      AppendXmlText(term.value(), out());
      out().Append("</bnode>", end_tag);
    } else if (term.is_triple()) {
      out().Append("<triple><subject>");
      WriteTerm(term.subject(), "</subject><predicate>");
      WriteTerm(term.predicate(), "</predicate><object>");
      WriteTerm(term.object(), "</object></triple>");
      out().Append(end_tag);
    } else {
      out().Append("<literal");
      AppendLiteral(term, "datatype", out());
      out().Append("</literal>", end_tag);
    }
  }

  void WriteEnd() override { out().Append("</results>\n</sparql>\n"); }

  ColumnNames names_;
};

// The longest end of `iri` that is an XML name without a colon.
std::string_view LocalName(std::string_view iri, XmlEdition edition) {
  std::string_view name;
  while (!iri.empty()) {
    const DecodedCharacter next = DecodeUtf8(iri);
    if (!IsXmlNameCharacter(next.code_point, false, edition)) {
      name = {};
    } else if (name.empty() &&
               IsXmlNameCharacter(next.code_point, true, edition)) {
      name = iri;
    }
    iri.remove_prefix(std::max<size_t>(next.length, 1));
  }
  return name;
}

// Whether a parser would refuse this property element or read it as another.
bool IsReserved(std::string_view space, std::string_view name) {
  constexpr std::array<std::string_view, 14> kSyntaxNames = {
      "RDF",
      "ID",
      "about",
      "parseType",
      "resource",
      "nodeID",
      "datatype",
      "Description",
      "li",
      "aboutEach",
      "aboutEachPrefix",
      "bagID",
      "annotation",
      "annotationNodeID"};
  if (space == kRdfNamespace) return std::ranges::count(kSyntaxNames, name) > 0;
  return space.starts_with(kRdfNamespace) ||
         space == "http://www.w3.org/2000/xmlns/";
}

class RdfXmlWriter final : public FormatWriter {
 public:
  explicit RdfXmlWriter(ByteSink sink) : FormatWriter(3, std::move(sink)) {
    out().Append(kDeclaration, "<rdf:RDF xmlns:rdf=\"", kRdfNamespace, "\">\n");
  }

 private:
  void WriteRow(Row triple) override {
    for (const TermView term : triple) RefuseRelativeIri(term);
    if (triple[0] != subject_.view()) {
      EndSubject();
      subject_ = Term(triple[0]);
      out().Append("<rdf:Description");
      WriteNode("rdf:about", triple[0]);
      out().Append(">\n");
    }
    WriteProperty(triple[1].value(), triple[2]);
  }

  void WriteProperty(std::string_view predicate, TermView object) {
    // Many parsers know only the older names.
    std::string_view name = LocalName(predicate, XmlEdition::kFourth);
    if (name.empty()) name = LocalName(predicate, XmlEdition::kFifth);
    const std::string_view space =
        predicate.substr(0, predicate.size() - name.size());
    if (name.empty() || IsReserved(space, name)) {
      throw Error(Error::Cause::kInvalid,
                  fmt::format("RDF/XML cannot express the predicate <{}>; "
                              "ask for Turtle or N-Triples",
                              predicate));
    }
    out().Append("  <", name);
    AppendAttribute("xmlns", space, out());
    // The root element was written before anything was known of the triples.
    if (object.is_triple() || !object.direction().empty())
      out().Append(" rdf:version=\"1.2\"");
    if (object.is_triple()) {
      out().Append(" rdf:parseType=\"Triple\"><rdf:Description");
      WriteNode("rdf:about", object.subject());
      out().Append(">\n");
      WriteProperty(object.predicate().value(), object.object());
      out().Append("  </rdf:Description></", name, ">\n");
    } else if (object.is_literal()) {
      AppendLiteral(object, "rdf:datatype", out());
      out().Append("</", name, ">\n");
    } else {
      WriteNode("rdf:resource", object);
      out().Append("/>\n");
    }
  }

  void WriteNode(std::string_view iri_attribute, TermView node) {
    if (node.is_iri()) {
      AppendAttribute(iri_attribute, node.value(), out());
    } else {
      // A label may start with a digit, and an XML name may not.
      out().Append(" rdf:nodeID=\"b");
      AppendLabel(node.value(), out());
      out().Append("\"");
    }
  }

  void EndSubject() {
    if (!subject_.empty()) out().Append("</rdf:Description>\n");
  }

  void WriteEnd() override {
    EndSubject();
    out().Append("</rdf:RDF>\n");
  }

  Term subject_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeXmlWriter(const ColumnNames& names,
                                         ByteSink sink) {
  return std::make_unique<XmlWriter>(names, std::move(sink));
}

std::unique_ptr<RowWriter> MakeRdfXmlWriter(ByteSink sink) {
  return std::make_unique<RdfXmlWriter>(std::move(sink));
}

std::string XmlBoolean(bool answer) {
  return fmt::format("{}{}<head/>\n<boolean>{}</boolean>\n</sparql>\n",
                     kDeclaration, kSparqlTag, answer);
}

}  // namespace trivium
