// Serialize RDF as JSON-LD, section 8.4 of the JSON-LD 1.1 Processing
// Algorithms, in expanded form. That algorithm needs all statements at once. So
// a long output is a series of chunks, in each of which the statements of a
// node are together.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "rdf/json_ld/canonical_json.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/escaping.h"
#include "rdf/writers/format_writers.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Of the keys of a chunk's terms: some 30,000 statements.
constexpr size_t kChunkBytes = size_t{4} << 20;
// Lists within lists, well within what the reader takes.
constexpr size_t kDeepestList = 100;

struct Node {
  std::map<Term, std::vector<Term>> properties;
  bool is_in_list = false;  // Then it is written as an item of an @list.
};
using Nodes = std::map<Term, Node>;
using Graphs = std::map<Term, Nodes>;  // The default graph is first.

// Finds the cells of the well-formed lists in a whole dataset.
class ListFinder {
 public:
  explicit ListFinder(Graphs& graphs) {
    for (const auto& [name, nodes] : graphs) {
      ++uses_[name];
      for (const auto& [subject, node] : nodes) {
        ++uses_[subject];
        ForEachObject(node, [this](const Term& object) { ++uses_[object]; });
      }
    }
    for (auto& [name, nodes] : graphs) {
      std::set<Term> cells = CellsOf(nodes);
      for (const auto& [subject, node] : nodes) {
        if (cells.contains(subject)) continue;
        ForEachObject(
            node, [&](const Term& object) { Mark(object, cells, nodes, 0); });
      }
    }
  }

 private:
  template <typename Visit>
  static void ForEachObject(const Node& node, Visit visit) {
    for (const auto& [predicate, objects] : node.properties) {
      for (const Term& object : objects) visit(object);
    }
  }

  // Those from which rdf:rest leads through cells alone to rdf:nil. A cell is a
  // subject in one graph and an object once.
  std::set<Term> CellsOf(const Nodes& nodes) {
    std::multimap<Term, const Term*> by_rest;
    for (const auto& [subject, node] : nodes) {
      const auto has_one = [&properties =
                                node.properties](const Term& predicate) {
        return properties.contains(predicate) &&
               properties.at(predicate).size() == 1;
      };
      if (subject.view().is_blank() && uses_[subject] == 2 &&
          node.properties.size() == 2 && has_one(rdf_.first) &&
          has_one(rdf_.rest))
        by_rest.emplace(node.properties.at(rdf_.rest)[0], &subject);
    }
    std::set<Term> cells;
    for (std::vector<const Term*> pending = {&rdf_.nil}; !pending.empty();) {
      auto [next, end] = by_rest.equal_range(*pending.back());
      for (pending.pop_back(); next != end; ++next) {
        cells.insert(*next->second);
        pending.push_back(next->second);
      }
    }
    return cells;
  }

  void Mark(const Term& head, const std::set<Term>& cells, Nodes& nodes,
            size_t depth) {
    if (depth == kDeepestList) return;
    for (const Term* cell = &head; cells.contains(*cell);) {
      Node& node = nodes.at(*cell);
      node.is_in_list = true;
      Mark(node.properties.at(rdf_.first)[0], cells, nodes, depth + 1);
      cell = node.properties.at(rdf_.rest).data();
    }
  }

  const RdfVocabulary rdf_;
  std::map<Term, size_t> uses_;
};

// Whether JSON-LD would read the text back unchanged as an @json.
bool IsCanonicalJson(std::string_view text) {
  // With the brackets around it, a literal must stay within the reader's limit.
  constexpr std::ptrdiff_t kMostBrackets = 100;
  if (std::ranges::count(text, '[') + std::ranges::count(text, '{') >
      kMostBrackets)
    return false;
  try {
    return json_ld::CanonicalJson(
               json_ld::JsonDocument(std::string(text), "").root()) == text;
  } catch (const Error&) {
    return false;
  }
}

class JsonLdWriter final : public FormatWriter {
 public:
  JsonLdWriter(size_t columns, ByteSink sink)
      : FormatWriter(columns, std::move(sink)) {
    out().Append("[");
  }

 private:
  void WriteRow(Row statement) override {
    if (statement[2].is_triple()) {
      throw Error(Error::Cause::kInvalid,
                  "JSON-LD 1.1 cannot express a triple term; ask for Turtle, "
                  "TriG, N-Triples or N-Quads");
    }
    for (const TermView term : statement) {
      RefuseRelativeIri(term);
      bytes_ += term.key().size();
    }
    Nodes& nodes = graphs_[statement.size() == 4 ? Term(statement[3]) : Term()];
    nodes[Term(statement[0])].properties[Term(statement[1])].emplace_back(
        statement[2]);
    if (bytes_ < kChunkBytes) return;
    WriteChunk();
    is_whole_ = false;
  }

  void WriteEnd() override {
    if (is_whole_) const ListFinder marking(graphs_);
    WriteChunk();
    out().Append("\n]\n");
  }

  void WriteChunk() {
    Nodes& top = graphs_[Term()];
    for (const auto& [name, nodes] : graphs_) {
      if (!name.empty()) top[name];
    }
    for (const auto& [subject, node] : top) {
      if (node.is_in_list) continue;
      out().Append(std::exchange(separator_, ",\n"));
      StartNode(subject, node, top);
      if (const auto graph = graphs_.find(subject); graph != graphs_.end())
        WriteGraph(graph->second);
      out().Append("}");
    }
    graphs_.clear();
    bytes_ = 0;
  }

  void WriteGraph(const Nodes& nodes) {
    const char* separator = ",\"@graph\":[\n  ";
    for (const auto& [subject, node] : nodes) {
      if (node.is_in_list) continue;
      out().Append(std::exchange(separator, ",\n  "));
      StartNode(subject, node, nodes);
      out().Append("}");
    }
    out().Append("\n]");
  }

  void StartNode(const Term& subject, const Node& node, const Nodes& nodes) {
    out().Append("{\"@id\":");
    WriteName(subject.view());
    for (const auto& [predicate, objects] : node.properties) {
      const bool are_types =
          predicate == rdf_.type &&
          std::ranges::none_of(objects, [&](const Term& each) {
            return each.view().is_literal() || IsListHead(each, nodes);
          });
      out().Append(",\"", are_types ? "@type" : predicate.view().value(),
                   "\":");
      const char* separator = "[";
      for (const Term& object : objects) {
        out().Append(std::exchange(separator, ","));
        are_types ? WriteName(object.view()) : WriteValue(object, nodes);
      }
      out().Append("]");
    }
  }

  void WriteName(TermView node) {
    if (node.is_iri()) return out().Append("\"", node.value(), "\"");
    out().Append("\"_:");
    AppendLabel(node.value(), out());
    out().Append("\"");
  }

  static bool IsListHead(const Term& term, const Nodes& nodes) {
    const auto found = term.view().is_blank() ? nodes.find(term) : nodes.end();
    return found != nodes.end() && found->second.is_in_list;
  }

  void WriteValue(const Term& value, const Nodes& nodes) {
    if (value.view().is_literal()) {
      WriteLiteral(value.view());
    } else if (value == rdf_.nil || IsListHead(value, nodes)) {
      out().Append("{\"@list\":[");
      for (const Term* cell = &value; *cell != rdf_.nil;) {
        const auto& properties = nodes.at(*cell).properties;
        if (cell != &value) out().Append(",");
        WriteValue(properties.at(rdf_.first)[0], nodes);
        cell = properties.at(rdf_.rest).data();
      }
      out().Append("]");
    } else {
      out().Append("{\"@id\":");
      WriteName(value.view());
    }
    out().Append("}");
  }

  void WriteLiteral(TermView literal) {
    out().Append("{\"@value\":");
    if (literal.datatype() == json_.view().value() &&
        IsCanonicalJson(literal.value()))
      return out().Append(literal.value(), R"(,"@type":"@json")");
    AppendQuoted(literal.value(), out());
    if (!IsString(literal.tag()))
      out().Append(R"(,"@type":")", literal.datatype(), "\"");
    if (!literal.language().empty())
      out().Append(R"(,"@language":")", literal.language(), "\"");
    if (!literal.direction().empty())
      out().Append(R"(,"@direction":")", literal.direction(), "\"");
  }

  const RdfVocabulary rdf_;
  const Term json_ = RdfTerm("JSON");
  Graphs graphs_;  // Of the chunk at hand.
  size_t bytes_ = 0;
  bool is_whole_ = true;
  const char* separator_ = "\n";
};

}  // namespace

std::unique_ptr<RowWriter> MakeJsonLdWriter(size_t columns, ByteSink sink) {
  return std::make_unique<JsonLdWriter>(columns, std::move(sink));
}

}  // namespace trivium
