#include "grammar/cut.h"

#include <initializer_list>

namespace trivium::syntax {
namespace {

using Rule = antlr4::ParserRuleContext;

// Adds the placeholders for a rule around those that `cut` has.
void Enclose(Cut& cut, std::initializer_list<size_t> opening,
             std::initializer_list<size_t> closing = {}) {
  cut.opening.insert(cut.opening.begin(), opening);
  cut.closing.insert(cut.closing.end(), closing);
}

// The placeholders for what `rule` has just matched, if it may be cut there.
std::optional<Cut> CutWithin(const Rule& rule, TokenBuffer& tokens,
                             std::string_view ahead) {
  // After a string, an error names a language tag among what was expected.
  const auto after_node = [&tokens] {
    const bool string = tokens.LT(-1)->getType() == Sparql::STRING;
    return Cut{.opening = {string ? Sparql::STRING : Sparql::IRIREF}};
  };
  switch (rule.getRuleIndex()) {
    case Sparql::RuleProperty:
      if (static_cast<const Sparql::PropertyContext&>(rule).objects.empty() ||
          tokens.LT(-1)->getType() == Sparql::TILDE)
        return std::nullopt;
      return after_node();
    case Sparql::RuleTriplesNode:
      if (static_cast<const Sparql::TriplesNodeContext&>(rule).members.empty())
        return std::nullopt;
      return after_node();
    case Sparql::RuleQuads:
      if (tokens.LA(1) != Sparql::GRAPH ||
          tokens.LT(-1)->getType() == Sparql::OPEN_BRACE)
        return std::nullopt;
      return Cut();
    case Sparql::RuleRequest:
      if (static_cast<const Sparql::RequestContext&>(rule).write == nullptr ||
          !ahead.starts_with(';'))
        return std::nullopt;
      return Cut{.opening = {Sparql::INSERT, Sparql::DATA, Sparql::OPEN_BRACE,
                             Sparql::CLOSE_BRACE}};
    default:
      return std::nullopt;
  }
}

// Extends `cut` to `rule`. False if that cannot go on in another piece.
bool Extend(Cut& cut, const Rule& rule, const TokenBuffer& tokens) {
  const size_t first = rule.start->getType();
  switch (rule.getRuleIndex()) {
    case Sparql::RuleProperty:
      Enclose(cut, {Sparql::IRIREF});
      return true;
    case Sparql::RuleTriplesNode:
      if (first == Sparql::OPEN_REIFIED) return false;
      Enclose(cut, {first},
              {first == Sparql::OPEN_SQUARE ? Sparql::CLOSE_SQUARE
                                            : Sparql::CLOSE_PAREN});
      return true;
    case Sparql::RuleSameSubject:
      if (cut.open_rules.back()->getRuleIndex() == Sparql::RulePropertyList)
        Enclose(cut, {Sparql::IRIREF});
      return true;
    case Sparql::RuleTriplesBlock: {
      const Token* before = tokens.get(rule.start->getTokenIndex() - 1);
      if (before->getType() == Sparql::OPEN_BRACE &&
          before != static_cast<const Rule*>(rule.parent)->start) {
        Enclose(cut, {Sparql::GRAPH, Sparql::IRIREF, Sparql::OPEN_BRACE},
                {Sparql::CLOSE_BRACE});
      }
      return true;
    }
    case Sparql::RuleQuads:
      Enclose(cut, {Sparql::OPEN_BRACE}, {Sparql::CLOSE_BRACE});
      return true;
    case Sparql::RuleOperation:
      Enclose(cut, {first, Sparql::DATA});
      return static_cast<const Sparql::OperationContext&>(rule).data != nullptr;
    case Sparql::RuleRequest:
      Enclose(cut, {}, {Token::EOF});
      return true;
    case Sparql::RuleObject:
    case Sparql::RuleGraphNode:
    case Sparql::RulePropertyList:
    case Sparql::RuleNextOperation:
      return true;
    default:
      return false;
  }
}

}  // namespace

std::optional<Cut> FindCut(const Rule& rule, TokenBuffer& tokens,
                           std::string_view ahead) {
  std::optional<Cut> cut = CutWithin(rule, tokens, ahead);
  if (!cut) return std::nullopt;
  for (const Rule* open = &rule; open != nullptr;
       open = static_cast<const Rule*>(open->parent)) {
    if (!Extend(*cut, *open, tokens)) return std::nullopt;
    cut->open_rules.push_back(open);
  }
  return cut;
}

}  // namespace trivium::syntax
