#include <fmt/core.h>

#include <array>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "rdf/readers/blank_nodes.h"
#include "rdf/readers/lexer.h"
#include "rdf/readers/recovery.h"
#include "rdf/readers/syntaxes.h"
#include "rdf/readers/turtle_terms.h"
#include "rdf/triple_term.h"
#include "rdf/vocabulary.h"

namespace trivium {
namespace {

// A recursive-descent parser for Turtle and TriG.
class TurtleReader {
 public:
  TurtleReader(const ByteSource& source, const ReadOptions& options,
               const QuadSink& sink)
      : lexer_(source, options),
        piece_(options.piece),
        scope_(piece_.scope ? piece_.scope
                            : std::make_shared<TurtleScope>(
                                  TurtleScope{options.base_iri})),
        terms_(lexer_, *scope_, options),
        blanks_(options.blank_prefix, piece_.first_byte),
        sink_(sink),
        has_blocks_(options.format != RdfFormat::kTurtle) {}

  void Read() {
    if (piece_.starts_in_block) {
      graph_ = scope_->graph;
      ReadBlock();
    }
    while (lexer_.Next() != Lexer::kEnd) {
      bool opens_block = false;
      Attempt(false, [&] { opens_block = ReadStatement(); });
      if (opens_block) ReadBlock();
    }
  }

 private:
  // The terms of one level of nesting, kept so that their memory is reused.
  struct Level {
    Term subject;
    Term predicate;
    Term object;
    Term reifier;  // Of the triple at hand.
  };

  enum class Node {
    kNone,  // The lexer's token is a keyword, or empty.
    kPlain,
    kStatement,  // [ :p :o ] or << :s :p :o >>, which need no predicates.
    kCollection,
  };

  // Lenient reading holds a statement's triples back until it has ended well.
  template <typename Read>
  void Attempt(bool in_block, Read read) {
    if (lexer_.Attempt(read,
                       [&] { return SkipTurtleStatement(lexer_, in_block); })) {
      for (const auto& [subject, predicate, object] : held_) {
        sink_({subject.view(), predicate.view(), object.view(), graph_.view()});
      }
    }
    held_.clear();
    depth_ = 0;
  }

  // Returns whether it was the start of a block.
  bool ReadStatement() {
    if (lexer_.Peek() == '@') {
      ReadAtDirective();
      return false;
    }
    if (has_blocks_ && lexer_.Peek() == '{') return OpenBlock(Term());
    const Node subject = ReadNode(level().subject);
    if (subject == Node::kNone) return ReadKeywordStatement();
    if (has_blocks_ && subject == Node::kPlain && lexer_.Next() == '{') {
      return OpenBlock(level().subject);
    }
    ReadTriples(subject);
    Expect('.', "'.', ';' or ','");
    return false;
  }

  // To skip a directive would change the IRIs that follow.
  void ReadAtDirective() {
    lexer_.Insist();
    const std::string_view word = lexer_.ReadLanguage();
    if (word == "prefix") {
      terms_.ReadPrefixDirective();
    } else if (word == "base") {
      terms_.ReadBaseDirective();
    } else if (word == "version") {
      lexer_.Next();
      lexer_.SkipVersion();
    } else {
      terms_.Expected("@prefix, @base or @version");
    }
    Expect('.', "'.'");
  }

  bool ReadKeywordStatement() {
    if (const bool prefix = IsKeyword("prefix"); prefix || IsKeyword("base")) {
      lexer_.Insist();
      prefix ? terms_.ReadPrefixDirective() : terms_.ReadBaseDirective();
      return false;
    }
    if (IsKeyword("version")) {
      lexer_.Next();
      lexer_.SkipVersion();
      return false;
    }
    if (!has_blocks_ || !IsKeyword("graph")) {
      terms_.Expected("a subject or a directive");
    }
    if (ReadNode(level().subject) != Node::kPlain) {
      terms_.Expected("the name of a graph");
    }
    return OpenBlock(level().subject);
  }

  bool OpenBlock(const Term& name) {
    Expect('{', "'{'");
    graph_ = name;
    return true;
  }

  void ReadBlock() {
    while (!Accept('}')) {
      if (lexer_.Peek() == Lexer::kEnd) {
        if (!piece_.ends_in_block) lexer_.Expected("a subject or '}'");
        // Otherwise other threads may be reading the scope.
        if (scope_->graph != graph_) scope_->graph = graph_;
        return;
      }
      Attempt(true, [this] {
        const Node subject = ReadNode(level().subject);
        if (subject == Node::kNone) terms_.Expected("a subject or '}'");
        ReadTriples(subject);
        if (lexer_.Next() != '}') Expect('.', "'}', '.', ';' or ','");
      });
    }
    graph_ = Term();
  }

  void ReadTriples(Node subject) {
    if (subject == Node::kStatement && AtEndOfProperties()) return;
    ReadProperties();
  }

  // The predicates and objects of the current level's subject.
  void ReadProperties() {
    Level& at = level();
    do {
      ReadPredicate(at.predicate);
      do {
        ReadObject(at.object);
        Emit(at.subject, at.predicate, at.object);
        ReadAnnotations(at);
      } while (Accept(','));
    } while (AcceptSemicolons() && !AtEndOfProperties());
  }

  void ReadPredicate(Term& term) {
    if (terms_.ReadIri(term)) return;
    if (lexer_.token() != "a") terms_.Expected("a predicate");
    term = rdf_.type;
  }

  // The reifiers and the blocks {| |} that follow the triple of `at`.
  void ReadAnnotations(Level& at) {
    for (bool named = false;;) {
      if (Accept('~')) {
        ReadReifier(at.reifier);
        Reify(at.reifier, at);
        named = true;
      } else if (lexer_.Peek() == '{' && lexer_.Peek(1) == '|') {
        if (!std::exchange(named, false)) {
          blanks_.SetFresh(at.reifier);
          Reify(at.reifier, at);
        }
        Descend(2).subject = at.reifier;
        ReadProperties();
        Ascend("|}", "'|}', ';' or ','");
      } else {
        return;
      }
    }
  }

  // After the '~'. Without a name, it is a new blank node.
  void ReadReifier(Term& term) {
    if (ReadPlainNode(term)) return;
    if (!lexer_.token().empty()) terms_.Expected("an IRI or a blank node");
    blanks_.SetFresh(term);
  }

  void Reify(const Term& reifier, const Level& triple) {
    SetTripleTerm(triple, triple_);
    Emit(reifier, rdf_.reifies, triple_);
  }

  void SetTripleTerm(const Level& parts, Term& term) {
    if (NestingOf(parts.object.view()) == kMaxTripleNesting)
      lexer_.Fail(TripleNestingMessage(), Error::Cause::kLimit);
    term.SetTriple(parts.subject.view(), parts.predicate.view(),
                   parts.object.view());
  }

  void ReadTripleTerm(Term& term) {
    Level& at = Descend(3);
    if (!ReadPlainNode(at.subject)) terms_.Expected("an IRI or a blank node");
    ReadPredicate(at.predicate);
    ReadObject(at.object, &TurtleReader::ReadPlainNode);
    Ascend(")>>", "')>>'");
    SetTripleTerm(at, term);
  }

  // Sets `reifier` to what << :s :p :o >> stands for.
  void ReadReifiedTriple(Term& reifier) {
    Level& at = Descend(2);
    if (!ReadReifiedPart(at.subject)) terms_.Expected("a subject");
    ReadPredicate(at.predicate);
    ReadObject(at.object, &TurtleReader::ReadReifiedPart);
    Accept('~') ? ReadReifier(reifier) : blanks_.SetFresh(reifier);
    Ascend(">>", "'>>'");
    Reify(reifier, at);
  }

  // `read_node` reads what may stand here beside literals and triple terms.
  void ReadObject(Term& term, bool (TurtleReader::*read_node)(Term&) =
                                  &TurtleReader::ReadAnyNode) {
    const int c = lexer_.Next();
    const int digit = c == '.' ? lexer_.Peek(1) : c;
    if (c == '"' || c == '\'') {
      terms_.ReadQuotedLiteral(term);
    } else if (c == '+' || c == '-' || (digit >= '0' && digit <= '9')) {
      lexer_.ReadNumber(term);
    } else if (AtAngles() && lexer_.Peek(2) == '(') {
      ReadTripleTerm(term);
    } else if ((this->*read_node)(term)) {
      return;
    } else if (lexer_.token() == "true" || lexer_.token() == "false") {
      term.SetTagged(TermTag::kBoolean, lexer_.token());
    } else {
      terms_.Expected("an object");
    }
  }

  // These return false, or kNone, as TurtleTerms::ReadIri does.

  // An IRI or a blank node.
  bool ReadPlainNode(Term& term) {
    const int c = lexer_.Next();
    if (c == '_') {
      blanks_.SetWritten(lexer_.ReadBlankLabel(), term);
    } else if (c == '[') {
      lexer_.Skip();
      Expect(']', "']', as a blank node has no properties here");
      blanks_.SetFresh(term);
    } else {
      return terms_.ReadIri(term);
    }
    return true;
  }

  // The same, or a reified triple.
  bool ReadReifiedPart(Term& term) {
    if (!AtAngles() || lexer_.Peek(2) == '(') return ReadPlainNode(term);
    ReadReifiedTriple(term);
    return true;
  }

  bool ReadAnyNode(Term& term) { return ReadNode(term) != Node::kNone; }

  Node ReadNode(Term& term) {
    const int c = lexer_.Next();
    if (c == '[') return ReadBrackets(term);
    if (c == '(') return ReadCollection(term);
    const Node kind = AtAngles() ? Node::kStatement : Node::kPlain;
    return ReadReifiedPart(term) ? kind : Node::kNone;
  }

  bool AtAngles() { return lexer_.Next() == '<' && lexer_.Peek(1) == '<'; }

  Node ReadBrackets(Term& term) {
    blanks_.SetFresh(term);
    Descend(1).subject = term;
    const bool empty = lexer_.Next() == ']';
    if (!empty) ReadProperties();
    Ascend("]", "']', ';' or ','");
    return empty ? Node::kPlain : Node::kStatement;
  }

  Node ReadCollection(Term& head) {
    Level& at = Descend(1);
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

  // Skips the opening bracket, which has so many bytes.
  Level& Descend(size_t bytes) {
    if (++depth_ > kMaxRdfNesting) {
      lexer_.Fail(fmt::format("brackets nest deeper than the limit of {}",
                              kMaxRdfNesting),
                  Error::Cause::kLimit);
    }
    lexer_.Skip(bytes);
    if (depth_ == levels_.size()) levels_.emplace_back();
    return level();
  }

  void Ascend(std::string_view bracket, std::string_view expected) {
    lexer_.Next();
    if (!lexer_.Accept(bracket)) lexer_.Expected(expected);
    --depth_;
  }

  Level& level() { return levels_[depth_]; }

  bool AtEndOfProperties() {
    const int c = lexer_.Next();
    return c == '.' || c == ']' || c == '}' || c == '|';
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
    if (lexer_.lenient()) return held_.push_back({subject, predicate, object});
    sink_({subject.view(), predicate.view(), object.view(), graph_.view()});
  }

  Lexer lexer_;
  const Piece& piece_;
  std::shared_ptr<TurtleScope> scope_;
  TurtleTerms terms_;
  BlankNodes blanks_;
  const QuadSink& sink_;
  const bool has_blocks_;
  const RdfVocabulary rdf_;
  Term graph_;
  Term triple_;
  std::vector<std::array<Term, 3>> held_;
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
