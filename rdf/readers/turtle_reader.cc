#include <fmt/core.h>

#include <deque>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/lexer.h"
#include "rdf/readers/syntaxes.h"
#include "rdf/readers/turtle_terms.h"
#include "rdf/readers/vocabulary.h"

namespace trivium {
namespace {

// A recursive-descent parser for Turtle and TriG. Without a stated format it
// also takes the fourth term of N-Quads.
class TurtleReader {
 public:
  TurtleReader(const ByteSource& source, const ReadOptions& options,
               const QuadSink& sink)
      : lexer_(source, options),
        terms_(lexer_, options.base_iri),
        blanks_(options.blank_prefix),
        sink_(sink),
        has_blocks_(options.format != RdfFormat::kTurtle),
        has_quads_(!options.format) {}

  void Read() {
    while (lexer_.Next() != Lexer::kEnd) ReadStatement();
  }

 private:
  // The terms of one level of nesting, kept so that their memory is reused.
  struct Level {
    Term subject;
    Term predicate;
    Term object;
  };

  enum class Node {
    kNone,  // The lexer's token is a keyword, or empty.
    kPlain,
    kPropertyList,
    kCollection,
  };

  void ReadStatement() {
    if (lexer_.Peek() == '@') return ReadAtDirective();
    if (has_blocks_ && lexer_.Peek() == '{') return ReadBlock(Term());
    const Node subject = ReadNode(level().subject);
    if (subject == Node::kNone) return ReadKeywordStatement();
    if (has_blocks_ && subject == Node::kPlain && lexer_.Next() == '{') {
      return ReadBlock(level().subject);
    }
    ReadTriples(subject, has_quads_ && subject == Node::kPlain);
    Expect('.', "'.', ';' or ','");
  }

  void ReadAtDirective() {
    const std::string_view word = lexer_.ReadLanguage();
    if (word == "prefix") {
      terms_.ReadPrefixDirective();
    } else if (word == "base") {
      terms_.ReadBaseDirective();
    } else {
      terms_.Expected("@prefix or @base");
    }
    Expect('.', "'.'");
  }

  void ReadKeywordStatement() {
    if (IsKeyword("prefix")) return terms_.ReadPrefixDirective();
    if (IsKeyword("base")) return terms_.ReadBaseDirective();
    if (!has_blocks_ || !IsKeyword("graph")) {
      terms_.Expected("a subject or a directive");
    }
    if (ReadNode(level().subject) != Node::kPlain) {
      terms_.Expected("the name of a graph");
    }
    ReadBlock(level().subject);
  }

  void ReadBlock(const Term& name) {
    Expect('{', "'{'");
    graph_ = name;
    while (lexer_.Next() != '}') {
      const Node subject = ReadNode(level().subject);
      if (subject == Node::kNone) terms_.Expected("a subject or '}'");
      ReadTriples(subject, false);
      if (!Accept('.')) break;
    }
    Expect('}', "'}', '.', ';' or ','");
    graph_ = Term();
  }

  void ReadTriples(Node subject, bool may_be_quad) {
    if (subject == Node::kPropertyList && AtEndOfProperties()) return;
    ReadProperties(may_be_quad);
  }

  // The predicates and objects of the current level's subject.
  void ReadProperties(bool may_be_quad) {
    Level& at = level();
    do {
      if (!terms_.ReadIri(at.predicate)) {
        if (lexer_.token() != "a") terms_.Expected("a predicate");
        at.predicate = rdf_.type;
      }
      do {
        const Node object = ReadObject(at.object);
        if (std::exchange(may_be_quad, false) && object == Node::kPlain &&
            (lexer_.Next() == '<' || lexer_.Peek() == '_')) {
          ReadNode(quad_graph_);
          return sink_({at.subject.view(), at.predicate.view(),
                        at.object.view(), quad_graph_.view()});
        }
        Emit(at.subject, at.predicate, at.object);
      } while (Accept(','));
    } while (AcceptSemicolons() && !AtEndOfProperties());
  }

  Node ReadObject(Term& term) {
    const int c = lexer_.Next();
    const int digit = c == '.' ? lexer_.Peek(1) : c;
    if (c == '"' || c == '\'') {
      terms_.ReadQuotedLiteral(term);
    } else if (c == '+' || c == '-' || (digit >= '0' && digit <= '9')) {
      lexer_.ReadNumber(term);
    } else if (const Node node = ReadNode(term); node != Node::kNone) {
      return node;
    } else if (lexer_.token() == "true" || lexer_.token() == "false") {
      term.SetTagged(TermTag::kBoolean, lexer_.token());
    } else {
      terms_.Expected("an object");
    }
    return Node::kPlain;
  }

  Node ReadNode(Term& term) {
    switch (lexer_.Next()) {
      case '[':
        return ReadBrackets(term);
      case '(':
        return ReadCollection(term);
      case '_':
        blanks_.SetWritten(lexer_.ReadBlankLabel(), term);
        return Node::kPlain;
      default:
        return terms_.ReadIri(term) ? Node::kPlain : Node::kNone;
    }
  }

  Node ReadBrackets(Term& term) {
    blanks_.SetFresh(term);
    Descend().subject = term;
    const bool empty = lexer_.Next() == ']';
    if (!empty) ReadProperties(false);
    Expect(']', "']', ';' or ','");
    --depth_;
    return empty ? Node::kPlain : Node::kPropertyList;
  }

  Node ReadCollection(Term& head) {
    Level& at = Descend();
    bool more = NextCell(head);
    at.subject = head;
    while (more) {
      ReadObject(at.object);
      Emit(at.subject, rdf_.first, at.object);
      more = NextCell(at.object);
      Emit(at.subject, rdf_.rest, at.object);
      at.subject = at.object;
    }
    --depth_;
    return Node::kCollection;
  }

  // False, with rdf:nil, at the end of a collection.
  bool NextCell(Term& cell) {
    if (Accept(')')) {
      cell = rdf_.nil;
      return false;
    }
    blanks_.SetFresh(cell);
    return true;
  }

  // Skips the opening bracket.
  Level& Descend() {
    if (++depth_ > kMaxRdfNesting) {
      lexer_.Fail(fmt::format("brackets nest deeper than the limit of {}",
                              kMaxRdfNesting),
                  Error::Cause::kLimit);
    }
    lexer_.Skip();
    if (depth_ == levels_.size()) levels_.emplace_back();
    return level();
  }

  Level& level() { return levels_[depth_]; }

  bool AtEndOfProperties() {
    const int c = lexer_.Next();
    return c == '.' || c == ']' || c == '}';
  }

  bool AcceptSemicolons() {
    bool any = false;
    while (Accept(';')) any = true;
    return any;
  }

  bool Accept(char c) { return lexer_.Next() == c && lexer_.Accept(c); }

  void Expect(char c, std::string_view what) {
    if (!Accept(c)) lexer_.Expected(what);
  }

  bool IsKeyword(const char* keyword) const {
    return absl::EqualsIgnoreCase(std::string(lexer_.token()), keyword);
  }

  void Emit(const Term& subject, const Term& predicate, const Term& object) {
    sink_({subject.view(), predicate.view(), object.view(), graph_.view()});
  }

  Lexer lexer_;
  TurtleTerms terms_;
  BlankNodes blanks_;
  const QuadSink& sink_;
  const bool has_blocks_;
  const bool has_quads_;
  const RdfVocabulary rdf_;
  Term graph_;
  Term quad_graph_;
  // A deque, as callers hold references to the outer levels.
  std::deque<Level> levels_{1};
  size_t depth_ = 0;
};

}  // namespace

void ReadTurtle(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink) {
  TurtleReader(source, options, sink).Read();
}

}  // namespace trivium
