#include <string>

#include "rdf/iri.h"
#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/lexer.h"
#include "rdf/readers/recovery.h"
#include "rdf/readers/syntaxes.h"

namespace trivium {
namespace {

class LineReader {
 public:
  LineReader(const ByteSource& source, const ReadOptions& options)
      : lexer_(source, options),
        blanks_(options.blank_prefix),
        has_graphs_(options.format == RdfFormat::kNQuads) {}

  void Read(const QuadSink& sink) {
    while (lexer_.Next() != Lexer::kEnd) {
      lexer_.Attempt([&] { sink(ReadStatement()); },
                     [this] {
                       SkipLine(lexer_);
                       return true;
                     });
    }
  }

 private:
  QuadView ReadStatement() {
    if (!ReadNode(subject_)) lexer_.Expected("an IRI or a blank node");
    ReadIriTerm(predicate_);
    if (!ReadNode(object_)) ReadLiteral();
    const bool has_graph = has_graphs_ && ReadNode(graph_);
    lexer_.NextInLine();
    if (!lexer_.Accept('.')) lexer_.Expected("'.'");
    const int c = lexer_.NextInLine();
    if (c != '\n' && c != '\r' && c != Lexer::kEnd) {
      lexer_.Expected("the end of the line");
    }
    return {subject_.view(), predicate_.view(), object_.view(),
            has_graph ? graph_.view() : TermView()};
  }

  // False if neither an IRI nor a blank node is next.
  bool ReadNode(Term& term) {
    const int c = lexer_.NextInLine();
    if (c == '<') ReadIriTerm(term);
    if (c == '_') blanks_.SetWritten(lexer_.ReadBlankLabel(), term);
    return c == '<' || c == '_';
  }

  void ReadIriTerm(Term& term) {
    term.SetTagged(TermTag::kIri, ReadIri());
    if (!lexer_.iri_was_plain()) lexer_.WarnIfDoubtful(term.view());
  }

  std::string_view ReadIri() {
    if (lexer_.NextInLine() != '<') lexer_.Expected("an IRI");
    const std::string_view iri = lexer_.ReadIri();
    if (!IsAbsoluteIri(iri)) lexer_.Fail("expected an absolute IRI");
    return iri;
  }

  void ReadLiteral() {
    if (lexer_.Peek() != '"') {
      lexer_.Expected("an IRI, a blank node or a quoted literal");
    }
    lexical_ = lexer_.ReadShortString();
    if (lexer_.NextInLine() == '@') {
      object_.SetLangString(lexical_, lexer_.ReadLanguage());
    } else if (lexer_.Accept('^')) {
      if (!lexer_.Accept('^')) lexer_.Expected("a second '^'");
      object_.SetTyped(lexical_, ReadIri());
    } else {
      object_.SetTagged(TermTag::kString, lexical_);
    }
    lexer_.WarnIfDoubtful(object_.view());
  }

  Lexer lexer_;
  BlankNodes blanks_;
  bool has_graphs_;
  Term subject_;
  Term predicate_;
  Term object_;
  Term graph_;
  std::string lexical_;
};

}  // namespace

void ReadLines(const ByteSource& source, const ReadOptions& options,
               const QuadSink& sink) {
  LineReader(source, options).Read(sink);
}

}  // namespace trivium
