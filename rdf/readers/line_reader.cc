#include <string>

#include <array>
#include <deque>

#include "rdf/iri.h"
#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/lexer.h"
#include "rdf/readers/recovery.h"
#include "rdf/readers/syntaxes.h"
#include "rdf/triple_term.h"

namespace trivium {
namespace {

class LineReader {
 public:
  LineReader(const ByteSource& source, const ReadOptions& options)
      : lexer_(source, options),
        blanks_(options.blank_prefix),
        has_graphs_(HasGraphs(options.format)) {}

  void Read(const QuadSink& sink) {
    while (lexer_.Next() != Lexer::kEnd) {
      lexer_.Attempt([&] { ReadLine(sink); },
                     [this] {
                       SkipLine(lexer_);
                       return true;
                     });
    }
  }

 private:
  void ReadLine(const QuadSink& sink) {
    if (lexer_.Peek() == 'V' && lexer_.Accept("VERSION")) {
      lexer_.NextInLine();
      lexer_.SkipVersion();
      return ExpectEndOfLine();
    }
    ReadTriple(subject_, predicate_, object_, 0);
    const bool has_graph = has_graphs_ && ReadNode(graph_);
    lexer_.NextInLine();
    if (!lexer_.Accept('.')) lexer_.Expected("'.'");
    ExpectEndOfLine();
    sink({subject_.view(), predicate_.view(), object_.view(),
          has_graph ? graph_.view() : TermView()});
  }

  void ExpectEndOfLine() {
    const int c = lexer_.NextInLine();
    if (c != '\n' && c != '\r' && c != Lexer::kEnd) {
      lexer_.Expected("the end of the line");
    }
  }

  // `depth` is the number of triple terms around it.
  void ReadTriple(Term& subject, Term& predicate, Term& object, size_t depth) {
    if (!ReadNode(subject)) lexer_.Expected("an IRI or a blank node");
    ReadIriTerm(predicate);
    if (lexer_.NextInLine() == '<' && lexer_.Accept("<<(")) {
      ReadTripleTerm(object, depth + 1);
    } else if (!ReadNode(object)) {
      ReadLiteral(object);
    }
  }

  void ReadTripleTerm(Term& term, size_t depth) {
    if (depth > kMaxTripleNesting)
      lexer_.Fail(TripleNestingMessage(), Error::Cause::kLimit);
    if (parts_.size() < depth) parts_.emplace_back();
    auto& [subject, predicate, object] = parts_[depth - 1];
    ReadTriple(subject, predicate, object, depth);
    lexer_.NextInLine();
    if (!lexer_.Accept(")>>")) lexer_.Expected("')>>'");
    term.SetTriple(subject.view(), predicate.view(), object.view());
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
    if (lexer_.Peek(1) == '<') {
      lexer_.Fail(lexer_.Peek(2) == '('
                      ? "a triple term can only be an object"
                      : "expected an IRI, found '<<', which only Turtle and "
                        "TriG have: read N-Triples-star with --format ttl");
    }
    const std::string_view iri = lexer_.ReadIri();
    if (!IsAbsoluteIri(iri)) lexer_.Fail("expected an absolute IRI");
    return iri;
  }

  void ReadLiteral(Term& term) {
    if (lexer_.Peek() != '"') {
      lexer_.Expected("an IRI, a blank node or a quoted literal");
    }
    lexical_ = lexer_.ReadShortString();
    if (lexer_.NextInLine() == '@') {
      term.SetLangString(lexical_, lexer_.ReadLanguage());
    } else if (lexer_.Accept('^')) {
      if (!lexer_.Accept('^')) lexer_.Expected("a second '^'");
      term.SetTyped(lexical_, ReadIri());
    } else {
      term.SetTagged(TermTag::kString, lexical_);
    }
    lexer_.WarnIfDoubtful(term.view());
  }

  Lexer lexer_;
  BlankNodes blanks_;
  bool has_graphs_;
  Term subject_;
  Term predicate_;
  Term object_;
  Term graph_;
  std::string lexical_;
  // For each depth of triple terms, kept so that their memory is reused.
  std::deque<std::array<Term, 3>> parts_;
};

}  // namespace

void ReadLines(const ByteSource& source, const ReadOptions& options,
               const QuadSink& sink) {
  LineReader(source, options).Read(sink);
}

}  // namespace trivium
