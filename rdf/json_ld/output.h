#ifndef TRIVIUM_RDF_JSON_LD_OUTPUT_H_
#define TRIVIUM_RDF_JSON_LD_OUTPUT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/json_ld/json.h"
#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/reader.h"
#include "runtime/safe_hash.h"

namespace trivium::json_ld {

// Makes the terms of one input, and takes its statements, faults and warnings.
// JSON-LD leaves out what is no RDF. Here that is an empty term, with a
// warning. Each `place` is the value that a message points to.
class Output {
 public:
  // It borrows the arguments.
  Output(const ReadOptions& options, const QuadSink& sink)
      : options_(options), sink_(sink), blanks_(options.blank_prefix) {}

  // A label means one node only within one document.
  void StartDocument() { ++documents_; }

  Term NewNode();
  // Of an expanded IRI or the label of a blank node.
  Term Node(std::optional<std::string_view> name, const Json& place);
  Term Iri(std::string_view iri, const Json& place);
  // Of a scalar. An empty datatype is the scalar's own.
  Term Literal(const Json& value, std::string_view datatype);
  Term Text(const Json& value, std::string_view language,
            std::string_view direction);

  // Does nothing if a term is empty. A null graph is the default graph.
  void Emit(const Term& subject, const Term& predicate, const Term& object,
            const Term* graph) {
    if (subject.empty() || predicate.empty() || object.empty() ||
        (graph && graph->empty()))
      return;
    is_plain_ = false;
    sink_({subject.view(), predicate.view(), object.view(),
           graph ? graph->view() : TermView()});
  }

  // JSON without a keyword, which gives no statement, is most likely no JSON-LD
  // at all. RefusePlainJson throws for such an input.
  void NoteKeyword() { is_plain_ = false; }
  void LeaveOut(const Json& member);
  void RefusePlainJson() const;

  // Gives each message once.
  void Warn(const std::string& message, const Json& place);
  std::string Placed(std::string_view message, const Json& place) const;

 private:
  Term Checked(Term term, const Json& place);

  const ReadOptions& options_;
  const QuadSink& sink_;
  BlankNodes blanks_;
  uint64_t documents_ = 0;
  bool is_plain_ = true;
  std::string refusal_;
  std::string label_;
  SafeHashSet<std::string> warnings_;
};

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_OUTPUT_H_
